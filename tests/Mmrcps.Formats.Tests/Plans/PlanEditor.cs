using System.Text;
using Mmrcps.Formats.Documents;
using Mmrcps.Planning;
using Mmrcps.V1;

namespace Mmrcps.Formats.Tests.Plans;

/// <summary>Makes seeded edits, such as a planner would, to a project that was read from a tool's file.</summary>
internal sealed class PlanEditor(int seed, Project original)
{
    private readonly Random random = new(seed);
    private Project project = original.Clone();

    public Project Edit()
    {
        if (random.Next(2) == 0)
            RecordProgress();
        Action[] edits =
            [Rename, Add, Remove, Link, Unlink, ChangeLag, Speed, Limit, Code, Move, Hold, Delay, Shift, Rest];
        for (var count = random.Next(1, 7); count > 0; count--)
        {
            // An edit that closes a cycle is taken back.
            var before = project.Clone();
            OneOf(edits)!();
            project = ProjectValidation.Faults(project).IsEmpty ? project : before;
        }

        return project;
    }

    /// <summary>Offers measures that pay for themselves, so that even a rough solve takes them.</summary>
    public Project Recover()
    {
        RecordProgress();
        var sheet = "Overhead,1000000\n" + OneOf([
            "Measure,Time saved,Premium\nshift,40%,-5%\novertime,10%,1%",
            "Measure,Working days,Time saved,Premium\nweekends,Mon-Sun,10%,-5%",
            "Measure,Overlap,Overlap cost\nearly start,1,10",
        ]);
        var document = new ProjectDocument(project, [], _ => default);
        return ProjectFile.AddChoices(document, Encoding.UTF8.GetBytes(sheet), "-", ReadOptions.Default).Project;
    }

    public static IEnumerable<Link> LinksOf(Activity activity) => activity.Predecessors
        .Select(id => new Link { Predecessor = id, Type = LinkType.FinishToStart }).Concat(activity.Links);

    private T? OneOf<T>(IEnumerable<T> choices) =>
        choices.ToList() is [_, ..] all ? all[random.Next(all.Count)] : default;

    private Activity Any() => OneOf(project.Activities)!;

    // With none left, the edit goes to an activity that is in no project.
    private Activity Unstarted() =>
        OneOf(project.Activities.Where(one => one.Progress is null)) ?? new() { Modes = { new Mode() } };

    private int Hours() => 60 * random.Next(1, 30);

    // The plan is followed up to some activity's start, and what is then under way gets a new estimate.
    private void RecordProgress()
    {
        var rows = project.Activities.Zip(ToolFiles.Solve(project).Activities).OrderBy(one => one.Second.Start)
            .ToList();
        if (OneOf(rows.Where(one => one.First.Progress is null).Take(20)).Second is not { } next)
            return;

        project.StatusDate = next.StartDate;
        var byId = project.Activities.ToDictionary(activity => activity.Id);
        foreach (var (activity, row) in rows.Where(one => one.Second.Start < next.Start))
        {
            var isFree = LinksOf(activity).All(link =>
                byId.GetValueOrDefault(link.Predecessor)?.Progress is { ActualFinishDate: not "" });
            if (!isFree || row.State == ActivityState.Finished)
                continue;
            activity.Progress = row.Finish <= next.Start
                ? new() { ActualStartDate = row.StartDate, ActualFinishDate = row.FinishDate }
                : new() { ActualStartDate = row.StartDate, RemainingDuration = Hours() };
        }
    }

    private void Rename() => Any().Name = $"Renamed \"{random.Next(100)}\" & <façade>";

    private void Add()
    {
        var mode = new Mode { Duration = Hours(), FixedCost = 100 * random.Next(3) };
        if (OneOf(project.Resources.Where(one => one.Kind == ResourceKind.Renewable)) is { } resource)
            mode.Demands[resource.Id] = resource.InPercent ? 100 : 1;
        var earlier = Any();
        project.Activities.Add(new Activity
        {
            Id = $"{random.Next(900_000, 1_000_000)}",
            Name = "Added",
            GroupId = earlier.GroupId,
            Predecessors = { earlier.Id },
            Modes = { mode },
        });
    }

    private void Remove()
    {
        // Two stay, so that the project is still the file's.
        if (project.Activities.IntersectBy(original.Activities.Select(one => one.Id), one => one.Id).Count() < 3)
            return;
        var gone = Any();
        project.Activities.Remove(gone);
        foreach (var activity in project.Activities)
            Cut(activity, gone.Id);
    }

    private void Link()
    {
        var (from, to) = (Any(), Unstarted());
        if (LinksOf(to).All(link => link.Predecessor != from.Id))
        {
            var type = (LinkType)random.Next(1, 5);
            to.Links.Add(new Link { Predecessor = from.Id, Type = type, Lag = random.Next(2) * Hours() });
        }
    }

    private void Unlink()
    {
        var activity = Unstarted();
        Cut(activity, OneOf(LinksOf(activity))?.Predecessor ?? "");
    }

    private void ChangeLag() => OneOf(Unstarted().Links.Where(link => link.LagPercent == 0))?.Lag = Hours();

    private void Speed()
    {
        if (Unstarted() is { Modes: [{ Duration: > 60 } present] } activity)
        {
            activity.Modes.Add(new Mode(present) { Id = "fast", Duration = 60, FixedCost = present.FixedCost + 500 });
            activity.Pin = new() { ModeId = "fast" };
        }
    }

    private void Limit()
    {
        if (project.Activities.Count < 50 && OneOf(project.Resources) is { Kind: ResourceKind.Renewable } resource)
        {
            resource.Capacity = project.Activities.Max(one => one.Modes[0].Demands.GetValueOrDefault(resource.Id)) +
                (resource.InPercent ? 100 : 1);
        }
    }

    private void Hold() =>
        Unstarted().EarliestStartDate =
            $"{DateOnly.Parse(project.Calendar.StartDate, null).AddDays(random.Next(30)):O}";

    private void Delay()
    {
        if (Unstarted() is { Modes: [{ Duration: > 0 }] } activity)
            activity.Placement = OneOf([ActivityPlacement.Late, ActivityPlacement.Latest]);
    }

    private void Shift() => Unstarted().CalendarId = Any().CalendarId;

    private void Rest()
    {
        var day = DateOnly.Parse(project.StatusDate is [_, ..] today ? today[..10] : project.Calendar.StartDate, null);
        OneOf(project.Calendars.Append(project.Calendar))!.Holidays.Add($"{day.AddDays(random.Next(1, 9)):O}");
    }

    private void Code() => Any().Codes[OneOf(["Trade", "Zone"])!] = OneOf(["Steel", "East wing"])!;

    private void Move() => Any().GroupId = Any().GroupId;

    private static void Cut(Activity activity, string predecessor)
    {
        activity.Predecessors.Remove(predecessor);
        foreach (var link in activity.Links.Where(link => link.Predecessor == predecessor).ToList())
            activity.Links.Remove(link);
    }
}
