using Mmrcps.Engine.Search;

namespace Mmrcps.Engine.Tests.Search;

public sealed class MigrationTests
{
    [Fact]
    public async Task What_a_thread_receives_does_not_depend_on_timing()
    {
        var migration = new Migration(threads: 3, isRepeatable: true);
        int[] rounds = [50, 5, 20];

        var received = await Task.WhenAll(Enumerable.Range(0, 3).Select(thread => Task.Factory.StartNew(
            () =>
            {
                var all = Enumerable.Range(0, rounds[thread])
                    .Select(round => migration.Exchange(thread, Mark(thread, round)).ConvertAll(s => s[0])).ToList();
                migration.Leave(thread);
                return all;
            },
            CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default)));

        foreach (var (thread, byRound) in received.Index())
        {
            Assert.All(byRound, (marks, round) => Assert.Equal(
                from other in Enumerable.Range(0, 3)
                where other != thread && round >= 2 && round - 2 < rounds[other]
                select new Assignment(other, round - 2),
                marks));
        }
    }

    [Fact]
    public void Under_a_time_limit_a_thread_takes_what_there_is_and_never_waits()
    {
        var migration = new Migration(threads: 2, isRepeatable: false);

        Assert.All(Enumerable.Range(0, 10), round => Assert.Empty(migration.Exchange(0, Mark(0, round))));
        Assert.Equal(10, migration.Exchange(1, found: null).Count);
        Assert.Empty(migration.Exchange(0, found: null));
    }

    private static Schedule Mark(int thread, int round) => new([new(thread, round)]);
}
