using Mmrcps.Engine.Instances;
using Mmrcps.Testing;
using static Mmrcps.Engine.Tests.Sketch;

namespace Mmrcps.Engine.Tests.Instances;

/// <summary>A field that is added to the model must be given a feature here, or be shown to need none.</summary>
public sealed class ShortcutTests
{
    private static readonly Calendar Weekdays = Weeks.Of("xxxxx..");

    private static readonly Type[] Model =
        [typeof(Project), typeof(Resource), typeof(Activity), typeof(Mode), typeof(Link), typeof(Partner),
            typeof(Measure), typeof(DueDate)];

    private static readonly Project Plain =
        Plan([Crew(3)], Work(Way(2), Way(4)), Work(Way(0), Way(3)).After(0, LinkType.FinishToFinish, 1)) with
        {
            HoldingRate = 0,
        };

    /// <summary>By field, a project that uses it and the features that it must then have.</summary>
    private static readonly Dictionary<string, (Project Project, Features Features)> Uses = new()
    {
        ["Project.HoldingRate"] = (Plain with { HoldingRate = 0.1 }, Features.Holding),
        ["Project.Overhead"] = (Plain with { Overhead = 1 }, Features.HandoverCost),
        ["Project.Due"] = (Plain with { Due = new(3, 1) }, Features.HandoverCost),
        ["Project.Calendar"] = (Plain with { Calendar = Weekdays }, Features.Calendars),
        ["Project.Partners"] = (Plain with { Partners = Partners(1) }, Features.Selectors),
        ["Project.Packages"] = (Plain with { Packages = ["k"] }, Features.Selectors),
        ["Project.Measures"] = (Plain with { Measures = [new("m", SetupCost: 1)] }, Features.Selectors),
        ["DueDate.Days"] = (
            Plain with { Due = new(3, 1) { Days = new(Weekdays, 1, 3) } }, Features.HandoverCost | Features.DailyCosts),
        ["Resource.Changes"] = (Plain with { Resources = [Crew(3, new CapacityChange(2, 1))] }, Features.Dates),
        ["Resource.Hire"] = (Plain with { Resources = [Crew(3) with { Hire = new(1, 0) }] }, Features.Hire),
        ["Activity.MaxLags"] = (With(activity => activity with { MaxLags = [new(0, default, 2)] }), Features.MaxLags),
        ["Activity.EarliestStart"] = (With(activity => activity with { EarliestStart = 1 }), Features.Dates),
        ["Activity.EarliestFinish"] = (With(activity => activity with { EarliestFinish = 1 }), Features.Dates),
        ["Activity.LatestFinish"] = (With(activity => activity with { LatestFinish = 9 }), Features.Dates),
        ["Activity.PinnedStart"] = (With(activity => activity with { PinnedStart = 0 }), Features.Dates),
        ["Activity.Due"] = (With(activity => activity with { Due = new(3, 1) }), Features.DueDates),
        ["Activity.ActualStart"] = (
            With(activity => activity with { ActualStart = 0, PinnedMode = 1 }) with { HoldingRate = 0.1 },
            Features.Holding | Features.DueDates),
        ["Mode.Demands"] = (WithModes(mode => mode with { Demands = [new(0, 2)] }), Features.Renewables),
        ["Mode.Calendar"] = (WithModes(mode => mode with { Calendar = Weekdays }), Features.Calendars),
        ["Mode.Moments"] = (WithModes(mode => mode with { Moments = Weekdays }), Features.Calendars),
        ["Link.Calendar"] = (WithLink(link => link with { Calendar = Weekdays }), Features.Calendars),
        ["Link.Rest"] = (WithLink(link => link with { Rest = Weekdays }), Features.Calendars),
        ["Link.Percent"] = (WithLink(link => link with { Percent = 50 }), Features.LagsByMode),
    };

    /// <summary>
    /// What every shortcut allows for, what only refers to a field above, and what constrains nothing.
    /// </summary>
    private static readonly string[] NeedNone =
    [
        "Project.Resources", "Project.Activities", "Project.Deadline", "Resource.Kind", "Resource.Capacity",
        "Resource.UnitCost", "Activity.Modes", "Activity.Links", "Activity.PinnedMode", "Mode.Duration",
        "Mode.FixedCost", "Link.Predecessor", "Link.Type", "Link.Lag",
        "Project.MaxPartners", "Mode.Partner", "Mode.Package", "Partner.EngagementCost",
        "Mode.Measure", "Measure.SetupCost", "Mode.IsClosed", "Mode.Lead", "Link.ZeroIsByTheClock",
        "Activity.PresentMode", "DueDate.Period", "DueDate.LatenessCost", "DueDate.EarlyBonus", "Link.Overlaps",
        "Project.Order", "Activity.IsFinished", "Measure.Id",
        "Project.IsPlacedEarly", "Project.IsPlacedLate", "Project.Correlation", "Activity.Placement",
        "Mode.Uncertainty", "Resource.Id", "Resource.UnitSign", "Activity.Id", "Mode.Id", "Partner.Id",
        "Project.Events", "Project.StartsWhenReady",
    ];

    [Fact]
    public void Every_field_of_the_model_is_accounted_for() => Assert.Equal(
        Uses.Keys.Concat(NeedNone).Order(),
        (from type in Model
         from property in type.GetProperties()
         where property.CanWrite
         select $"{type.Name}.{property.Name}").Order());

    [Fact]
    public void Each_field_shows_in_the_features()
    {
        Assert.Equal(Features.None, new Instance(Plain).Features);
        Assert.All(Uses.Values, use => Assert.Equal(use.Features, new Instance(use.Project).Features));
    }

    [Fact]
    public void Overlaps_cannot_be_compiled_until_they_are_restated() =>
        Assert.Throws<ArgumentException>(() => new Instance(WithLink(link => link with { Overlaps = [new(1, 5)] })));

    private static Project With(Func<Activity, Activity> change) =>
        Plain with { Activities = [Plain.Activities[0], change(Plain.Activities[1])] };

    private static Project WithModes(Func<Mode, Mode> change) => Plain with
    {
        Activities =
            [.. Plain.Activities.Select(activity => activity with { Modes = [.. activity.Modes.Select(change)] })],
    };

    private static Project WithLink(Func<Link, Link> change) =>
        With(activity => activity with { Links = [change(activity.Links[0])] });
}
