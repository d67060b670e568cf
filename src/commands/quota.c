#include "analysis/quota.h"
#include "base/memory.h"
#include "commands/outlook.h"

#include <math.h>

static bool check(const Request *request, Phrase *problem)
{
    return request_check_list(request, "percent-females", &PERCENT, problem) &&
           request_check_list(request, "percent-males", &PERCENT, problem);
}

static Phrase category_names(const Scenario *scenario, Sex sex)
{
    Phrase names = {""};
    for (size_t c = 0; c < categories_count(scenario->categories[sex]); c++)
        names =
            phrase("%s%s%s", names.text, c ? ", " : "",
                   category_label(categories_get(scenario->categories[sex], c, scenario_classes(scenario))).text);
    return names;
}

static bool read_split(const Request *request, const Outlook *outlook, Harvest *split, Messages *messages)
{
    const Scenario *scenario = &outlook->open.scenario;
    bool given = false;
    FOR_EACH_SEX (sex) {
        Phrase name = phrase("percent-%s", sex_name(sex)), problem;
        const char *text = request_text(request, name.text);
        given |= text != NULL;
        if (text && !number_list_read(
                        text, (ListShape){LIST_BY_CATEGORY, categories_count(scenario->categories[sex]), &PERCENT},
                        &split->amounts[HARVEST_TOTAL][sex], &problem))
            return messages_error(messages, "--%s: %s", name.text, problem.text);
    }
    if (given)
        return fabs(harvest_percent_sum(split) - 100) < 1e-9 ||
               messages_error(messages, "the split adds to %.10g percent, not 100", harvest_percent_sum(split));
    return quota_latest_split(scenario, &outlook->history, split) ||
           messages_error(messages,
                          "there has been no kill by year %d to copy the split from; give percentages that add to "
                          "100, with --percent-females (ages %s) and --percent-males (ages %s)",
                          scenario->current_year, category_names(scenario, FEMALES).text,
                          category_names(scenario, MALES).text);
}

static void add_plain_years(Report *report, const QuotaQuestion *question, const Future *future, Quota quota)
{
    static const Column columns[] = {
        {"year", "Year", 0}, {"killed", "Kill", 1}, {"fall_total", "Herd after the hunt", 1}};
    Table *table = report_table(report, "years", "Year by year", columns, COUNT_OF(columns));
    Chart chart = {"quota", phrase("The herd under this quota"), "Year", "Animals", .from_zero = true};
    Trace *target = chart_trace(&chart, TRACE_DASHES, INK_WARNING, 'L', "target"),
          *total = chart_trace(&chart, TRACE_LINE, INK_STRONG, 'T', "total");
    Path path = path_new(future);
    path_run(&path, future, 0);
    for (int i = 0, now = question->scenario->current_year; i <= question->years; i++) {
        if (i)
            TABLE_ROW(table, now + i, path.kills[i], path.totals[i]);
        trace_add(target, now + i, question->target);
        trace_add(total, now + i, path.totals[i]);
    }
    report_chart(report, chart);
    double final = path.totals[question->years], gap = final - question->target;
    report_number(report, "final_total", "Herd that it leaves", 1, final);
    report_number(report, "gap", "  over the target", 1, gap);
    if (quota.outcome == QUOTA_UNREACHABLE)
        messages_warn(&report->messages,
                      "the target cannot be reached: with no hunt at all the herd comes to %s, which is %s short",
                      number_short(final).text, number_short(-gap).text);
    else if (gap > 1e-6 * (question->target + 1))
        messages_warn(&report->messages, "there is a gap of %s over the target%s", number_short(gap).text,
                      quota.outcome == QUOTA_FOUND
                          ? phrase(": any larger total drops the herd to %s, as when males run short",
                                   number_short(quota.next_final).text)
                                .text
                          : "");
    if (path.fell_short)
        messages_warn(&report->messages, "in some years a category holds fewer animals than this total asks of it, "
                                         "so the kill falls short; another split would suit the herd better");
    if (path.at_limit)
        messages_warn(&report->messages,
                      "the herd reaches the limit of 1e15 animals; add [density] to limit growth");
    if (scenario_has_chance(question->scenario))
        messages_warn(&report->messages, "chance is left out, so the real herd is about as likely to end below the "
                                         "target as above; --risk allows for it");
    path_free(&path);
}

static void add_risky_years(Report *report, const QuotaQuestion *question, const Future *future, Quota quota)
{
    Risk risk = risk_new(future, question->replicates, question->target, question->threads);
    risk_advance(&risk, SIZE_MAX);
    RiskSummary summary = risk_summarise(&risk);
    double chance = risk_ending_below(&risk, question->target);
    report_number(report, "risk", "Chance of ending below the target", 4, chance);
    report_number(report, "risk_se", "  standard error", 4, sqrt(chance * (1 - chance) / (double)risk.done));
    outlook_report_years(report, &risk, &summary, question->target, "target");
    if (quota.outcome == QUOTA_UNREACHABLE)
        messages_warn(&report->messages,
                      "the target cannot be reached: with no hunt at all the chance of ending below it is %.3g",
                      chance);
    free(summary.years);
    risk_free(&risk);
}

static void describe_split(Report *report, const Scenario *scenario, const Harvest *hunt)
{
    Text parts = {0};
    FOR_EACH_SEX (sex) {
        Numbers shares = hunt->amounts[HARVEST_TOTAL][sex];
        for (size_t c = 0; c < shares.count; c++)
            if (shares.at[c] > 0)
                text_add_item(
                    &parts, ", ",
                    phrase("%.3g%% %s aged %s", shares.at[c], sex_name(sex),
                           category_label(categories_get(scenario->categories[sex], c, scenario_classes(scenario)))
                               .text)
                        .text);
    }
    report_note(report, "It starts in Fall %d, replaces any planned hunts, and is split as %s.",
                scenario->current_year + 1, text_string(&parts));
    text_free(&parts);
}

static bool answer(const Request *request, Outlook *outlook, Harvest *hunt, Report *report)
{
    Scenario *scenario = &outlook->open.scenario;
    int by = (int)request_number(request, "by");
    QuotaQuestion question = {scenario,
                              &outlook->history,
                              by - scenario->current_year,
                              request_number(request, "target"),
                              hunt,
                              request_number(request, "risk"),
                              outlook->replicates,
                              outlook->seed,
                              outlook->threads,
                              request->watcher};
    bool chance = !isnan(question.risk);
    if (question.years < 1)
        return messages_error(&report->messages,
                              "--by: the scenario stands in year %d, so the target needs a later one",
                              scenario->current_year);
    if (!outlook_allows(outlook, question.years, chance, &report->messages) ||
        !read_split(request, outlook, hunt, &report->messages))
        return false;
    Quota quota = quota_find(&question);
    if (quota.outcome == QUOTA_STOPPED)
        return messages_error(&report->messages, "stopped before a quota was found");
    hunt->total = quota.total;
    report->title =
        report_keep(report, phrase("Quota for %s animals in Fall %d: %s", number_short(question.target).text, by,
                                   open_scenario_title(&outlook->open))
                                .text);
    report_number(report, "harvest_total", "Largest yearly kill", 2,
                  quota.outcome == QUOTA_UNREACHABLE ? NAN : quota.total);
    if (quota.outcome == QUOTA_ALL_THERE_IS)
        messages_warn(&report->messages, "no kill with this split brings the herd down to the target; this total "
                                         "is the most that its categories hold every year");
    Future *future =
        future_new((FutureSettings){scenario, &outlook->history, question.years, hunt, chance, question.seed});
    (chance ? add_risky_years : add_plain_years)(report, &question, future, quota);
    future_free(future);
    if (quota.outcome == QUOTA_UNREACHABLE)
        return !request_has(request, "save") || messages_error(&report->messages, "there is no quota to save");
    describe_split(report, scenario, hunt);
    quota_apply(scenario, hunt);
    return request_offer(request, &outlook->open, report);
}

static bool run(const Request *request, Report *report)
{
    Outlook outlook;
    Harvest hunt = harvest_none();
    bool done = outlook_open(request, &outlook, &report->messages) && answer(request, &outlook, &hunt, report);
    harvest_free(&hunt);
    outlook_close(&outlook);
    return done;
}

static const Option OPTIONS[] = {
    {"target", "N", OPTION_NUMBER, "The fewest animals to have after that year's hunt", .range = &ANIMALS,
     .required = true},
    {"by", "YEAR", OPTION_NUMBER, "The year of the target", .range = &YEAR_LABELS, .required = true},
    {"risk", "P", OPTION_NUMBER, "Allow for chance: the risk of ending below it that you accept, such as 10%",
     .range = &PROPORTION},
    {"percent-females", "LIST", OPTION_TEXT,
     .help = "Each female category's percentage of the kill; by default as the latest kill"},
    {"percent-males", "LIST", OPTION_TEXT, .help = "The same for males"},
    REPLICATE_OPTIONS,
    {"save", "FILE", OPTION_NEW_FILE, "Save the scenario with this quota as a repeating hunt",
     .scripts_only = true},
    {0},
};

const Command QUOTA_COMMAND = {
    .name = "quota",
    .summary = "The largest yearly kill that meets a target",
    .input = INPUT_SCENARIO,
    .options = OPTIONS,
    .example = "deer --target 1000 --by 10 --percent-females 10,40 \\\n    --percent-males 10,20,20",
    .check = check,
    .run = run,
};
