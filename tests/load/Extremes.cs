using Mmrcps.Server.Settings;
using Mmrcps.V1;

namespace Mmrcps.Load;

/// <summary>A limit, and how to make a request that reaches any given value of it.</summary>
internal sealed record Extreme(string Name, double Most, Func<double, SolveRequest> Make, bool IsLarge = false);

internal static class Extremes
{
    private static readonly ServerSettings Defaults = new();

    public static Extreme[] All { get; } =
    [
        new("Message bytes", Defaults.MaxMessageBytes, bytes => OfSize((int)bytes), IsLarge: true),
        new("Activities, in one chain", Limits.Activities, count => Chain((int)count), IsLarge: true),
        new("Modes", Limits.Modes, count => WithModes((int)count, Limits.ModesPerActivity), IsLarge: true),
        new("Links", Limits.Links, count => WithLinks((int)count), IsLarge: true),
        new("Modes of an activity", Limits.ModesPerActivity, count => WithModes((int)count, (int)count)),
        Small("Resources", Limits.Resources, (request, count) =>
            request.Project.Resources.Add(Many(count, k => new Resource { Id = $"r{k}" }))),
        Small("Partners", Limits.Partners, (request, count) =>
            request.Project.Partners.Add(Many(count, k => new Partner { Id = $"p{k}" }))),
        Small("Capacity changes", Limits.CapacityChanges, (request, count) =>
        {
            var changes = Many(count, k => new CapacityChange { From = k, Capacity = k % 2 });
            request.Project.Resources.Add(new Resource { Id = "crew", CapacityChanges = { changes } });
            request.Options.Method = Method.Search;
        }),
        Small("Holidays", Limits.Holidays, (request, count) => request.Project.Calendar = new()
        {
            StartDate = "2030-01-01",
            Holidays = { Many(count, k => $"{new DateOnly(2030, 1, 1).AddDays(k):O}") },
        }),
        new("Groups, each inside the last", Limits.Groups, count => WithGroups((int)count), IsLarge: true),
        Small("Calendars", Limits.Calendars, (request, count) =>
        {
            request.Project.Calendar = new() { StartDate = "2030-01-01" };
            request.Project.Calendars.Add(Many(count, k => new Calendar { Id = $"c{k}" }));
            request.Options.Method = Method.Search;
        }),
        Small("Deadline", Engine.Project.MaxPeriod, (request, periods) => request.Project.Deadline = (int)periods),
        Small("Duration", Engine.Project.MaxPeriod, (request, periods) =>
            request.Project.Activities[0].Modes[0].Duration = (int)periods),
        Small("Money", Limits.Money, (request, money) => request.Project.Activities[0].Modes[0].FixedCost = money),
        Small("Holding rate", Limits.HoldingRate, (request, rate) => request.Project.HoldingCostRate = rate),
        Small("Length of an id", Limits.IdLength, (request, length) =>
            request.Project.Activities[0].Id = new('x', (int)length)),
        Small("Time limit, seconds", Defaults.MaxTimeLimitSeconds, (request, seconds) =>
            request.Options.TimeLimitSeconds = seconds),
        Small("Threads", Limits.Threads, (request, threads) => request.Options = new() { Threads = (int)threads }),
    ];

    private static IEnumerable<T> Many<T>(double count, Func<int, T> make) =>
        Enumerable.Range(0, (int)count).Select(make);

    private static Extreme Small(string name, double most, Action<SolveRequest, double> set) => new(name, most, value =>
    {
        var request = Chain(1);
        set(request, value);
        return request;
    });

    private static SolveRequest Chain(int activities) => new()
    {
        Options = new() { Rule = Requests.Mt23, OmitStages = true },
        Project = new()
        {
            Activities =
            {
                Many(activities, j => new Activity
                {
                    Id = $"{j}",
                    Modes = { new Mode { Duration = 1, FixedCost = 1 } },
                    Predecessors = { Many(Math.Min(j, 1), _ => $"{j - 1}") },
                }),
            },
        },
    };

    private static SolveRequest WithModes(int modes, int each)
    {
        var request = Chain((modes + each - 1) / each);
        var choices = Many(each, m => new Mode { Duration = m + 1, FixedCost = each - m }).ToList();
        foreach (var (j, activity) in request.Project.Activities.Index())
        {
            activity.Modes.Clear();
            activity.Modes.Add(choices.Take(modes - (j * each)));
        }

        return request;
    }

    private static SolveRequest WithLinks(int links)
    {
        var request = Chain(20_100);
        var activities = request.Project.Activities;
        foreach (var (j, activity) in activities.Index())
        {
            activity.Predecessors.Clear();
            activity.Predecessors.Add(Many(Math.Min(Math.Min(j, 100), links), back => activities[j - 1 - back].Id));
            links -= activity.Predecessors.Count;
        }

        return request;
    }

    private static SolveRequest WithGroups(int groups)
    {
        var request = Chain(1);
        request.Project.Groups.Add(Many(groups, g => new Group { Id = $"g{g}", ParentId = g > 0 ? $"g{g - 1}" : "" }));
        request.Project.Activities[0].GroupId = $"g{groups - 1}";
        return request;
    }

    /// <summary>Long names fill most of it, and the project's name makes it exact.</summary>
    private static SolveRequest OfSize(int bytes)
    {
        var (request, name) = (Chain(bytes / 1000), new string('x', 1000));
        var missing = bytes - request.CalculateSize();
        foreach (var activity in request.Project.Activities.TakeWhile(_ => missing > 1200))
        {
            var bare = activity.CalculateSize();
            activity.Name = missing > 2400 ? name : name[..200];
            missing -= activity.CalculateSize() - bare + 1;
        }

        request.Project.Activities[^1].Name = name[..200];
        request.Project.Name = name[..200];
        request.Project.Name += name[..(bytes - request.CalculateSize())];
        return request;
    }
}
