using Mmrcps.V1;
using static Mmrcps.Planning.Tests.Plans;

namespace Mmrcps.Planning.Tests.Requests;

public class GroupTests
{
    [Fact]
    public void Links_and_windows_hold_for_the_members_and_results_roll_up()
    {
        var schedule = Solve("""
            placement: 2,
            groups: [{ id: 'walls', parentId: 'shell' }, { id: 'shell', earliestStart: 2 },
              { id: 'fit', predecessors: ['shell'] }, { id: 'empty', predecessors: ['fit'] }],
            activities: [
              { id: 'a', groupId: 'shell', modes: [{ duration: 2, fixedCost: 1 }] },
              { id: 'b', groupId: 'walls', modes: [{ duration: 5, fixedCost: 2 }] },
              { id: 'c', groupId: 'fit', modes: [{ duration: 1, fixedCost: 4 }] },
              { id: 'd', links: [{ predecessor: 'walls', lag: -1 }], modes: [{ duration: 1 }] }]
            """).Schedule;

        Assert.Equal([2, 2, 7, 6], schedule.Activities.Select(row => row.Start));
        Assert.Equal(
            [("walls", 2, 7, 2), ("shell", 2, 7, 3), ("fit", 7, 8, 4)],
            schedule.Groups.Select(group => (group.GroupId, group.Start, group.Finish, (int)group.StaticCost)));
    }

    [Fact]
    public void A_link_between_groups_means_the_same_as_one_between_every_two_members()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            Link Draw(string from) =>
                new() { Predecessor = from, Type = (LinkType)random.Next(1, 5), Lag = random.Next(-2, 4) };
            var plain = Many(8, (activity, j) =>
            {
                activity.Modes[0].Duration = random.Next(5);
                activity.EarliestStart = random.Next(6);
                activity.Links.Add(
                    Enumerable.Range(j / 4 * 4, j % 4).Where(_ => random.Next(2) == 0).Select(i => Draw($"a{i}")));
            });
            plain.Placement = Placement.Early;
            var (grouped, link) = (plain.Clone(), Draw("first"));
            grouped.Groups.Add([new Group { Id = "first" }, new() { Id = "second", Links = { link } }]);
            for (var j = 0; j < 8; j++)
            {
                grouped.Activities[j].GroupId = j < 4 ? "first" : "second";
                plain.Activities[j]
                    .Links.Add(Enumerable.Range(0, j / 4 * 4).Select(i => new Link(link) { Predecessor = $"a{i}" }));
            }

            Assert.Equal(Run(plain).Activities, Run(grouped).Activities);
        }
    }

    [Fact]
    public void Groups_may_nest_to_any_depth()
    {
        var project = Many(1, (activity, _) => activity.GroupId = "g49999");
        project.Groups.Add(
            Enumerable.Range(0, 50_000).Select(g => new Group { Id = $"g{g}", ParentId = g > 0 ? $"g{g - 1}" : "" }));
        project.Groups[0].EarliestStart = 3;

        Assert.Equal((3, 4), Run(project).Groups[0] is var top ? (top.Start, top.Finish) : default);
    }

    [Fact]
    public void Groups_that_stand_for_too_many_links_are_refused()
    {
        var project = Many(4_000, (activity, j) => activity.GroupId = $"g{j % 2}");
        project.Groups.Add([new Group { Id = "g0" }, new() { Id = "g1", Predecessors = { "g0" } }]);

        Assert.Contains("through a milestone", Assert.Single(FaultsOf(new SolveRequest { Project = project })).Message);
    }

    [Theory]
    [InlineData("{ id: 'g', parentId: 'h' }, { id: 'h', parentId: 'g' }", "part of itself")]
    [InlineData("{ id: 'g' }, { id: 'b' }", "an activity is also 'b'")]
    [InlineData("{ id: 'g', predecessors: ['a'] }", "one is part of the other")]
    [InlineData("{ id: 'g', predecessors: ['b'] }", "A cycle: ")]
    [InlineData("{ id: 'h' }", "There is no group 'g'")]
    public void A_breakdown_that_makes_no_sense_is_a_fault(string groups, string message) => Assert.Contains(
        message,
        Assert.Single(FaultsOf($$"""
            groups: [{{groups}}],
            activities: [{ id: 'a', groupId: 'g', modes: [{}] }, { id: 'b', predecessors: ['a'], modes: [{}] }]
            """)).Message);

    private static Schedule Run(Project project) => ResultOf(new() { Project = project }).Schedule;
}
