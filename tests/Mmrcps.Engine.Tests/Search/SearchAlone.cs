using Mmrcps.Engine.Bounds;
using Mmrcps.Engine.Search;
using Mmrcps.Engine.Search.Compiled;
using Mmrcps.Engine.Search.Profiles;

namespace Mmrcps.Engine.Tests.Search;

/// <summary>One thread's search, with no rules or exact model around it.</summary>
internal static class SearchAlone
{
    public static SearchHistory Run(Project project, Objective objective, long work, ProfileKind? profile = null)
    {
        var instances = new SearchInstances(Reduction.Of(new(project), objective).Instance, objective);
        var searcher = new Searcher(instances, seed: 1, []) { Profile = profile };
        searcher.Run(new(searcher.Work, work), goal: 0);
        return searcher.History;
    }
}
