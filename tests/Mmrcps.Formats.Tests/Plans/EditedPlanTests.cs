using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Plans.Export;
using Mmrcps.Testing;
using Mmrcps.V1;

using static Mmrcps.Formats.Tests.ToolFiles;

namespace Mmrcps.Formats.Tests.Plans;

/// <summary>A plan is edited, written back, and read again by our reader and by MPXJ.</summary>
public sealed class EditedPlanTests
{
    private static readonly int Rounds = int.Parse(Environment.GetEnvironmentVariable("MMRCPS_FUZZ") ?? "1", null);

    [Theory]
    [InlineData("plan.xer")]
    [InlineData("plan.xml")]
    public Task Both_readers_find_the_edited_plan(string name) => CheckAsync(name, 52 * Rounds, seed =>
    {
        var project = new SiteProject(seed).Make();
        return ExportTests.Export(project, SolveRoughly(project), name);
    }, isOurs: true);

    [Theory]
    [InlineData("data/plans/mine.xer", 2)]
    [InlineData("data/plans/market-research.xml", 4)]
    [InlineData("data/plans/link-types.xml", 4)]
    [InlineData("cases/plans/p6-month-2.xer", 4)]
    public Task Both_find_the_edits_to_a_plan_that_a_tool_saved(string path, int count)
    {
        var file = File.ReadAllBytes(Repository.Shared(path));
        return CheckAsync(Path.GetFileName(path), count * Rounds, _ => file, isOurs: false);
    }

    private static async Task CheckAsync(string name, int count, Func<int, byte[]> sourceOf, bool isOurs)
    {
        List<Trial> trials = [];
        ForSeeds(count, seed =>
        {
            var source = PlanSource.Of(sourceOf(seed), ReadOptions.Default)!;
            var original = Files.Read(source.Content.ToArray(), name).Project;
            var editor = new PlanEditor(seed, original);
            var edited = seed % 4 == 3 ? editor.Recover() : editor.Edit();
            var schedule = SolveRoughly(edited);
            var (file, notes) = Write(edited, schedule, source, source.Format);
            (edited, schedule) = DecidedPlan.Of(edited, schedule);
            trials.Add(new(source.Content.ToArray(), original, edited, schedule, file, notes));
            AssertOursFindsIt(trials[^1], name, isOurs);
        });

        var plans = await MpxjPlan.ReadAsync(name, trials.SelectMany(trial => new[] { trial.Source, trial.File }));
        ForSeeds(count, seed => AssertMpxjFindsIt(trials[seed], plans[2 * seed], plans[(2 * seed) + 1]));
    }

    private static void AssertOursFindsIt(Trial trial, string name, bool isOurs)
    {
        var read = Files.Read(trial.File, name).Project;

        Assert.All(trial.Notes, note => Assert.DoesNotMatch("^Rescheduled|not be checked", note));
        AssertSame(Describe(trial.Edited, trial.Schedule), Describe(read, Solve(read)));

        // In a tool's own file, new dates also change which links its rules imply or set aside.
        var (was, now) = (LinksOf(trial.Original).ToList(), LinksOf(trial.Edited).ToList());
        var edited = was.Except(now).Concat(now.Except(was)).Select(WithoutLag).ToHashSet();
        AssertSame(Compared(now), Compared(LinksOf(read)));

        var limited = Files.Read(trial.File, name, new() { Limits = KeptLimits.Resources }).Project;
        foreach (var resource in trial.Edited.Resources.Where(resource => resource.Capacity < int.MaxValue))
        {
            if (limited.Resources.FirstOrDefault(found => found.Id == resource.Id) is { } found)
                Assert.Equal(Units(resource), Units(found));
        }

        IEnumerable<string> Compared(IEnumerable<string> links) =>
            links.Where(link => isOurs || edited.Contains(WithoutLag(link))).Select(trial.Comparable);

        static double Units(Resource resource) => resource.Capacity / (resource.InPercent ? 100.0 : 1);

        // The tools may show a milestone on either side of a night, so the write itself compares those.
        static IEnumerable<string> Describe(Project project, Schedule schedule) => project.Activities.Zip(
            schedule.Activities,
            (activity, row) => $"{activity.Id} '{activity.Name}' in '{activity.GroupId}' {row.StaticCost:0.00} " +
                $"{string.Join(',', activity.Codes.Select(code => $"{code}").Order())} {ProgressOf(activity)} " +
                (row.Start == row.Finish ? "" : $"{row.StartDate} {row.FinishDate}"));
    }

    private static void AssertMpxjFindsIt(Trial trial, MpxjPlan before, MpxjPlan after)
    {
        var (tasks, saved) = (after.Tasks.ToDictionary(task => task.Id), before.Tasks.ToDictionary(task => task.Id));
        var (was, now) = (LinksOf(trial.Original).ToList(), LinksOf(trial.Edited).ToList());
        var gone = trial.Original.Activities.Select(one => one.Id).Except(trial.Edited.Activities.Select(one => one.Id))
            .ToHashSet();

        // MPXJ also has levels of effort, and lacks the links that a tool's rules only imply.
        AssertSame(saved.Keys.Except(gone).Union(trial.Edited.Activities.Select(one => one.Id)), tasks.Keys);
        AssertSame(
            Links(before).Where(link => !link.Split(' ')[..2].Any(gone.Contains))
                .ExceptBy(was.Except(now).Select(WithoutLag), WithoutLag).Concat(now.Except(was))
                .Select(trial.Comparable),
            Links(after).Select(trial.Comparable));
        foreach (var (activity, row) in trial.Edited.Activities.Zip(trial.Schedule.Activities))
        {
            var (task, progress) = (tasks[activity.Id], activity.Progress ?? new());
            Assert.Equal(
                (activity.Id, activity.Name, Clock(progress.ActualStartDate), Clock(progress.ActualFinishDate)),
                (task.Id, task.Name.Trim(), task.ActualStart, task.ActualFinish));
            if (progress.HasRemainingDuration)
                Assert.Equal((activity.Id, progress.RemainingDuration), (task.Id, task.Remaining));

            // A date that did not move stays as the tool saved it, which may be on the other side of a night.
            if (saved.GetValueOrDefault(task.Id) is var old && (old?.Start, old?.Finish) != (task.Start, task.Finish))
                Assert.Equal(
                    (task.Id, Clock(row.StartDate), Clock(row.FinishDate)), (task.Id, task.Start, task.Finish));
        }

        static string Clock(string date) => MpxjPlan.Clock(date);

        static IEnumerable<string> Links(MpxjPlan plan) =>
            plan.Tasks.SelectMany(task => task.Links, (task, link) => $"{task.Id} {link}");
    }

    private static string ProgressOf(Activity activity) => activity.Progress is { } done
        ? $"{MpxjPlan.Clock(done.ActualStartDate)}/{MpxjPlan.Clock(done.ActualFinishDate)}/{done.RemainingDuration}"
        : "";

    private static IEnumerable<string> LinksOf(Project project) => project.Activities.SelectMany(
        PlanEditor.LinksOf,
        (activity, link) => $"{activity.Id} {link.Predecessor} {Sketches.Of(link.Type)} {link.Lag}");

    private static string WithoutLag(string link) => link[..link.LastIndexOf(' ')];

    private static void AssertSame(IEnumerable<string> expected, IEnumerable<string> found)
    {
        var (missing, extra) = (expected.Except(found).ToList(), found.Except(expected).ToList());
        Assert.True(
            missing.Count + extra.Count == 0,
            $"Missing:\n{string.Join('\n', missing.Take(5))}\nExtra:\n{string.Join('\n', extra.Take(5))}");
    }

    private sealed record Trial(
        byte[] Source, Project Original, Project Edited, Schedule Schedule, byte[] File, List<string> Notes)
    {
        /// <summary>A link, without its lag if a note says that this was restated for the tool's calendar.</summary>
        public string Comparable(string link) =>
            Notes.Exists(note => note.Contains("restated") && note.Contains($"'{link.Split(' ')[0]}'"))
                ? WithoutLag(link)
                : link;
    }
}
