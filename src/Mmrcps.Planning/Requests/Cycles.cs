using Mmrcps.Engine;

namespace Mmrcps.Planning.Requests;

internal static class Cycles
{
    private const int Done = -1;

    /// <summary>
    /// Finds cycles that share no activity, each with its members in the order of work. It takes linear time and no
    /// recursion.
    /// </summary>
    public static IEnumerable<List<int>> Find(Activity[] activities)
    {
        // An activity's depth is 0 until it is reached, and then its position on the path, from 1.
        var depth = new int[activities.Length];
        var linksSeen = new int[activities.Length];
        var path = new List<int>();
        var reportedDepth = 0;
        for (var root = 0; root < activities.Length; root++)
        {
            if (depth[root] == 0)
            {
                path.Add(root);
                depth[root] = 1;
            }

            while (path is [.., var j])
            {
                if (linksSeen[j] == activities[j].Links.Length)
                {
                    depth[j] = Done;
                    path.RemoveAt(path.Count - 1);
                    reportedDepth = Math.Min(reportedDepth, path.Count);
                    continue;
                }

                var predecessor = activities[j].Links[linksSeen[j]++].Predecessor;
                if (depth[predecessor] == 0)
                {
                    path.Add(predecessor);
                    depth[predecessor] = path.Count;
                }
                else if (depth[predecessor] > reportedDepth)
                {
                    reportedDepth = path.Count;
                    yield return [predecessor, .. path[depth[predecessor]..].AsEnumerable().Reverse()];
                }
            }
        }
    }
}
