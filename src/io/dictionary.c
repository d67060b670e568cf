#include "io/dictionary.h"

#include "base/memory.h"

#include <iniparser/iniparser.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* iniparser takes lines of 1,022 bytes and scans its whole dictionary for each key, so it gets values in
 * pieces and pieces in batches. Characters that it would cut at or swallow go in as %XX. */
enum { PIECE_BYTES = 300, BATCH_PIECES = 48 };

typedef struct {
    Text ini;
    Line *owners[BATCH_PIECES];
    bool closes[BATCH_PIECES]; /* the piece is its value's last */
    size_t count;
    Text value; /* the value being put together, which may span batches */
} Batch;

/* Version 4.1 loads only from a path. A file in memory still works when the disk is full. */
static dictionary *load(const Text *ini)
{
    Phrase path = phrase("/tmp/wildpop-XXXXXX");
    int descriptor = -1;
#ifdef MFD_CLOEXEC
    if (access("/proc/self/fd", X_OK) == 0)
        descriptor = memfd_create("scenario", MFD_CLOEXEC);
#endif
    bool on_disk = descriptor < 0;
    if (on_disk)
        descriptor = mkstemp(path.text);
    else
        path = phrase("/proc/self/fd/%d", descriptor);
    if (descriptor < 0)
        return NULL;
    dictionary *loaded =
        write(descriptor, ini->data, ini->length) == (ssize_t)ini->length ? iniparser_load(path.text) : NULL;
    if (on_disk)
        unlink(path.text);
    close(descriptor);
    return loaded;
}

static void add_unescaped(Text *text, const char *escaped)
{
    while (*escaped) {
        size_t plain = strcspn(escaped, "%");
        text_add_bytes(text, escaped, plain);
        escaped += plain;
        if (!*escaped)
            return;
        text_add_char(text, (char)strtol((char[]){escaped[1], escaped[2], '\0'}, NULL, 16));
        escaped += 3;
    }
}

static bool flush(Batch *batch)
{
    dictionary *loaded = load(&batch->ini);
    if (!loaded)
        return false;
    for (size_t i = 0; i < batch->count; i++) {
        add_unescaped(&batch->value, iniparser_getstring(loaded, phrase("values:%zu", i).text, ""));
        if (batch->closes[i])
            batch->owners[i]->value = text_take(&batch->value);
    }
    iniparser_freedict(loaded);
    text_truncate(&batch->ini, 0);
    batch->count = 0;
    return true;
}

static bool add_entry(Batch *batch, Line *line)
{
    const char *value = line->text + line->value_start;
    size_t left = strlen(value);
    do {
        size_t length = left < PIECE_BYTES ? left : PIECE_BYTES;
        left -= length;
        text_printf(&batch->ini, "%s%zu = ", batch->count ? "" : "[values]\n", batch->count);
        for (size_t i = 0; i < length; i++, value++) {
            unsigned char byte = (unsigned char)*value;
            bool at_cut = i == 0 || (left && i == length - 1); /* where iniparser would trim a space */
            if (byte >= 0x7F || strchr("%;#\"'\\", byte) || (byte <= ' ' && at_cut))
                text_printf(&batch->ini, "%%%02X", byte);
            else
                text_add_char(&batch->ini, *value);
        }
        text_add_char(&batch->ini, '\n');
        batch->owners[batch->count] = line;
        batch->closes[batch->count++] = left == 0;
        if (batch->count == BATCH_PIECES && !flush(batch))
            return false;
    } while (left);
    return true;
}

bool dictionary_read_values(Document *document)
{
    Batch batch = {0};
    bool read = true;
    for (size_t i = 0; read && i < document->count; i++)
        if (document->lines[i].kind == LINE_ENTRY)
            read = add_entry(&batch, &document->lines[i]);
    read = read && (!batch.count || flush(&batch));
    text_free(&batch.ini);
    text_free(&batch.value);
    return read;
}
