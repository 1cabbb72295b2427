using System.Collections.Immutable;
using Mmrcps.Engine.Primitives;
using Mmrcps.Engine.Search.Compiled;

namespace Mmrcps.Engine.Search;

/// <summary>How a search shows its progress. Any thread may call these.</summary>
/// <param name="Wants">Whether a valid schedule of this value is worth building.</param>
/// <param name="Show">Gets that schedule.</param>
internal sealed record Previews(Func<double, bool> Wants, Action<Schedule> Show);

/// <summary>
/// A searcher for each thread. They pass each other the schedules of their rounds, to fill their elite pools. With no
/// time limit they do so at fixed points, so the same work always gives the same schedules.
/// </summary>
internal sealed class SearchTeam
{
    private readonly Searcher[] searchers;

    public SearchTeam(
        SearchInstances instances, int threads, uint seed, ImmutableArray<Assignment?> baseline, Previews previews) =>
        searchers = [.. Enumerable.Range(0, threads)
            .Select(i => new Searcher(instances, ((ulong)i << 32) | seed, baseline, threads) { Previews = previews })];

    /// <summary>By the first thread, in all runs. Each of the others does about as much.</summary>
    public long WorkDone => searchers[0].Work.Done;

    /// <summary>Returns what each thread has found.</summary>
    public IEnumerable<SearchHistory> Run(
        Schedule? best, double goal, double? work, TimeProvider clock, TimeSpan? time, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var budgets = Array.ConvertAll(
            searchers, searcher => new SearchBudget(searcher.Work, (long?)work, clock, time, stop.Token));
        var migration = new Migration(searchers.Length, isRepeatable: time is null);
        return SearchThreads.Run(searchers.Length, Search, stop);

        SearchHistory Search(int thread)
        {
            var searcher = searchers[thread];
            try
            {
                if (best is not null)
                {
                    searcher.Adopt(best);
                }

                // Under a time limit nothing is promised to repeat, so the first to reach the goal stops the rest.
                if (searcher.Run(budgets[thread], goal, found => migration.Exchange(thread, found)) &&
                    time is not null)
                {
                    stop.Cancel();
                }

                return searcher.History;
            }
            finally
            {
                migration.Leave(thread);
            }
        }
    }
}
