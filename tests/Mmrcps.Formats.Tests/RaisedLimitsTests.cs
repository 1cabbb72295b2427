namespace Mmrcps.Formats.Tests;

public sealed class RaisedLimitsTests
{
    [Fact]
    public void Each_limit_becomes_the_most_that_one_unfinished_activity_needs()
    {
        var project = Files.Json("""
            {"resources": [
               {"id": "crane", "capacity": 1,
                "capacityChanges": [{"from": 3}, {"from": 5, "capacity": 9}, {"from": 6, "capacity": 2}]},
               {"id": "pump"}, {"id": "gang", "capacity": 4},
               {"id": "cash", "capacity": 1, "kind": "RESOURCE_KIND_NONRENEWABLE"}],
             "activities": [
               {"id": "a", "modes": [{"duration": 1, "demands": {"crane": 3, "gang": 2, "cash": 5}},
                 {"duration": 1, "demands": {"crane": 8}}]},
               {"id": "b", "pin": {"modeId": "2"}, "modes": [{"duration": 1}, {"duration": 1, "demands": {"pump": 2}}]},
               {"id": "c", "progress": {"actualFinish": 1}, "modes": [{"duration": 1, "demands": {"gang": 7}}]},
               {"id": "d", "modes": [{"demands": {"gang": 7}}]}]}
            """);

        var notes = RaisedLimits.Apply(project);

        Assert.Equal([3, 2, 4, 1], project.Resources.Select(resource => resource.Capacity));
        Assert.Equal([0, 9, 3], project.Resources[0].CapacityChanges.Select(change => change.Capacity));
        Assert.Equal(
            [
                "The limit of 'crane' is raised from 1 to 3, which 'a' needs.",
                "The limit of 'pump' is raised from 0 to 2, which 'b' needs.",
            ],
            notes.Select(note => note.Message));
    }
}
