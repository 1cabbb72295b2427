using Mmrcps.Engine.Instances;

namespace Mmrcps.Engine.Crashing;

/// <summary>
/// Finds a forbidden set: a few activities that need more of a resource than it ever has, and that a relaxation would
/// run at once. They share a calendar, so if each two overlapped, all would work in the period in which the last one
/// starts. In every valid schedule, then, one of them finishes before another starts.
/// </summary>
internal static class ForbiddenSet
{
    /// <summary>A larger set can be resolved in so many ways that some way is nearly always free.</summary>
    private const int MaxSize = 4;

    /// <summary>Only this many of a resource's users are looked at: those with the least float.</summary>
    private const int MaxUsers = 64;

    /// <summary>The set whose easiest resolution takes most time. No two of its activities are linked.</summary>
    /// <returns>Empty if there is none.</returns>
    public static int[] Worst(Instance instance, Relaxation relaxation)
    {
        var (early, late) = (relaxation.EarliestStarts(), relaxation.LatestStarts());
        double EarlyFinish(int j) => early[j] + relaxation.MeanDurations[j];
        var (worst, most) = (Array.Empty<int>(), double.NegativeInfinity);
        foreach (var group in Users(instance).GroupBy(user => (user.Resource, user.Calendar)))
        {
            User[] users = [.. group.OrderBy(user => late[user.Activity] - early[user.Activity]).Take(MaxUsers)
                .OrderByDescending(user => EarlyFinish(user.Activity))];
            var peak = instance.Resources[group.Key.Resource].Peak;
            if (users.Select(user => (long)user.Amount).OrderDescending().Take(MaxSize).Sum() <= peak)
            {
                continue;
            }

            var linked = Linked(instance.Network, users);
            for (var last = 0; last < users.Length; last++)
            {
                // The others must start no later than this one, and of those it takes the ones that finish last.
                List<int> set = [users[last].Activity];
                var (barred, load) = (linked[last], (long)users[last].Amount);
                for (var i = 0; i < users.Length && load <= peak && set.Count < MaxSize; i++)
                {
                    if ((barred >> i & 1) == 0 && late[users[i].Activity] <= late[set[0]])
                    {
                        set.Add(users[i].Activity);
                        (barred, load) = (barred | linked[i], load + users[i].Amount);
                    }
                }

                if (load > peak && set.Count > 1)
                {
                    var delay = Orders(set).Min(pair => EarlyFinish(pair.First) - late[pair.Second]);
                    (worst, most) = delay > most ? ([.. set], delay) : (worst, most);
                }
            }
        }

        return worst;
    }

    /// <summary>Each way in which one activity of a set can come before another.</summary>
    public static IEnumerable<(int First, int Second)> Orders(IReadOnlyList<int> set) =>
        set.SelectMany(first => set.Where(second => second != first).Select(second => (first, second)));

    /// <summary>What each activity takes in all of its modes, if they share a calendar.</summary>
    private static List<User> Users(Instance instance)
    {
        var users = new List<User>();
        for (var j = 0; j < instance.Count; j++)
        {
            var modes = instance.Modes[j];
            foreach (var demand in modes[0].Needs.Renewable)
            {
                var least = demand.Amount;
                foreach (ref readonly var mode in modes)
                {
                    var amount = Needs.AmountOf(mode.Needs.Renewable, demand.Resource);
                    least = Math.Min(least, mode.Calendar == modes[0].Calendar ? amount : 0);
                }

                if (least > 0)
                {
                    users.Add(new(j, demand.Resource, least, modes[0].Calendar));
                }
            }
        }

        return users;
    }

    /// <summary>By user, a bit for itself and for each other that a path of links leads to or from.</summary>
    private static ulong[] Linked(Network network, User[] users)
    {
        var (before, after) = (new ulong[network.Order.Length], new ulong[network.Order.Length]);
        foreach (var (i, user) in users.Index())
        {
            before[user.Activity] = after[user.Activity] = 1UL << i;
        }

        for (var p = 0; p < before.Length; p++)
        {
            var (j, mirrored) = (network.Order[p], network.Order[^(p + 1)]);
            foreach (ref readonly var arc in network.Predecessors[j])
            {
                before[j] |= before[arc.Other];
            }

            foreach (ref readonly var arc in network.Successors[mirrored])
            {
                after[mirrored] |= after[arc.Other];
            }
        }

        return Array.ConvertAll(users, user => before[user.Activity] | after[user.Activity]);
    }

    private sealed record User(int Activity, int Resource, int Amount, Calendar Calendar);
}
