using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Plans;
using Mmrcps.Text;

namespace Mmrcps.Formats.Xer;

/// <summary>One of a file's projects, with the options that it was scheduled by.</summary>
internal sealed class XerProject(XerRow row, XerRow? options)
{
    /// <summary>In the order of <see cref="Plans.LagRule"/>.</summary>
    public static readonly string[] LagRules =
        ["rcal_Predecessor", "rcal_Successor", "rcal_ProjDefault", "rcal_24Hour"];

    public XerRow Row => row;

    public string Key { get; } = row["proj_id"];

    public string Code { get; } = row.Text("proj_short_name");

    public DateTime? DataDate { get; } = row.Date("last_recalc_date");

    public DateTime? Start { get; } = row.Date("plan_start_date");

    /// <summary>Whether its activities are part of the project that is read.</summary>
    public bool IsRead { get; set; }

    /// <summary>Whether the file has only those of its activities that others are linked to.</summary>
    public bool IsPartial { get; set; }

    public ProgressRule ProgressRule => (options?["sched_retained_logic"], options?["sched_progress_override"]) switch
    {
        ("N", "N") => ProgressRule.ActualDates,
        ("N", _) => ProgressRule.Override,
        _ => ProgressRule.RetainedLogic,
    };

    public bool UsesExpectedFinishes => options?["sched_use_expect_end_flag"] != "N";

    public bool LagsFromEarlyStart => options?["sched_lag_early_start_flag"] != "N";

    public bool IgnoresOutsideLinks => options?["sched_outer_depend_type"] == "SD_None";

    public LagRule LagRule => options?["sched_calendar_on_relationship_lag"] is "rcal_Project" ? LagRule.Project
        : (LagRule)Math.Max(0, Array.IndexOf(LagRules, options?["sched_calendar_on_relationship_lag"]));

    /// <summary>
    /// All of a file's projects, with the one that is named marked to be read, or else all but baselines.
    /// </summary>
    public static List<XerProject> Of(XerFile file, string? name)
    {
        var options = file["SCHEDOPTIONS"].Rows.ToLookup(row => row["proj_id"]);
        var all = file["PROJECT"].Rows.DistinctBy(row => row["proj_id"])
            .Select(row => new XerProject(row, options[row["proj_id"]].FirstOrDefault())).ToList();
        if (all.Count == 0)
            throw file.Remarks.Fatal(
                default, "The file holds no project. In Primavera, export with the type 'Project'.");

        var hasFlags = all.Exists(project => project.Row["export_flag"] == "Y");
        foreach (var project in all)
        {
            project.IsPartial = hasFlags && project.Row["export_flag"] != "Y";
            project.IsRead = project.Row["orig_proj_id"] == "" || all.Count == 1;
            if (!project.IsRead && name is null)
                file.Remarks.Note(
                    project.Row.Location, $"The baseline {Wording.Quote(project.Code)} is left out.");
        }

        var whole = all.FindAll(project => project is { IsRead: true, IsPartial: false });
        if (name is not null)
            Choose(all, name, file);
        else if (whole.Count == 0)
            all.ForEach(project => (project.IsRead, project.IsPartial) = (true, false));
        else if (whole.Count > 1)
            file.Remarks.Note(
                default,
                $"The file's {whole.Count} projects are taken as one: {List(whole)}.",
                nameof(ReadOptions.Project));
        return all;
    }

    private static void Choose(List<XerProject> all, string name, XerFile file)
    {
        var titles = file["PROJWBS"].Rows.Where(row => row["proj_node_flag"] == "Y").ToLookup(row => row["proj_id"]);
        bool IsIt(string text) => text.Equals(name, StringComparison.OrdinalIgnoreCase);
        var named = all.FindAll(project => IsIt(project.Code)) is [_, ..] coded
            ? coded
            : all.FindAll(project => titles[project.Key].Any(row => IsIt(row.Text("wbs_name"))));
        if (named is not [var chosen])
        {
            var message = named.Count == 0
                ? $"There is no project {Wording.Quote(name)}. The file has {List(all)}."
                : $"Several projects are called {Wording.Quote(name)}: {List(named)}. Name one by its id.";
            throw new InvalidFileException(default, message, nameof(ReadOptions.Project));
        }

        all.ForEach(project => project.IsRead = project == chosen);
        chosen.IsPartial = false;
    }

    private static string List(List<XerProject> projects) =>
        Wording.List(projects, project => Wording.Quote(project.Code), most: 6);
}
