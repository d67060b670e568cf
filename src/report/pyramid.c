#include "report/pyramid.h"

#include "base/number.h"
#include "model/harvest.h"

#include <math.h>
#include <string.h>

static void draw_bar(Canvas *canvas, int x, int y, Sex sex, double length)
{
    int direction = sex == FEMALES ? -1 : 1, halves = (int)lround(2 * length);
    Ink ink = sex == FEMALES ? INK_FEMALES : INK_MALES;
    for (int i = 0; i < halves / 2; i++)
        canvas_put(canvas, x + direction * i, y, U'█', ink);
    if (halves % 2)
        canvas_put(canvas, x + direction * (halves / 2), y, sex == FEMALES ? U'▐' : U'▌', ink);
}

static Category band_at(size_t index, size_t size, size_t classes)
{
    size_t end = (index + 1) * size;
    return (Category){index * size, end < classes ? end : classes};
}

void pyramid_draw(Canvas *canvas, const Herd *fall)
{
    if (canvas->height < 2)
        return;
    size_t rows = (size_t)canvas->height - 1, size = (fall->ages + rows - 1) / rows,
           bands = (fall->ages + size - 1) / size;
    int label_width = 3;
    double largest = 0;
    for (size_t b = 0; b < bands; b++) {
        label_width = int_max(label_width, (int)strlen(category_label(band_at(b, size, fall->ages)).text));
        FOR_EACH_SEX (sex)
            largest = fmax(largest, category_total(band_at(b, size, fall->ages), fall, sex));
    }
    int room = (canvas->width - label_width - 4) / 2, label_x = room + 2;
    canvas_text(canvas, label_x - 8, 0, "females", INK_FEMALES);
    canvas_text(canvas, label_x + (label_width - 3) / 2, 0, "Age", INK_PLAIN);
    canvas_text(canvas, label_x + label_width + 1, 0, "males", INK_MALES);
    for (size_t b = 0; b < bands; b++) {
        Category band = band_at(b, size, fall->ages);
        int y = (int)(bands - b);
        canvas_text(canvas, label_x, y, phrase("%*s", label_width, category_label(band).text).text, INK_PLAIN);
        FOR_EACH_SEX (sex)
            if (largest > 0)
                draw_bar(canvas, sex == FEMALES ? label_x - 2 : label_x + label_width + 1, y, sex,
                         room * (category_total(band, fall, sex) / largest));
    }
}
