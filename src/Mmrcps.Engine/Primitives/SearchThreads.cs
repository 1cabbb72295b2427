namespace Mmrcps.Engine.Primitives;

internal static class SearchThreads
{
    /// <summary>
    /// Runs a search once for each thread number, and returns the results in that order. Number 0 runs on the caller's
    /// thread. If that one throws, the others are stopped and waited for.
    /// </summary>
    public static T[] Run<T>(int count, Func<int, T> search, CancellationTokenSource stop)
    {
        Task<T>[] others = [.. Enumerable.Range(1, count - 1).Select(thread => Task.Factory.StartNew(
            () => search(thread), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default))];
        T first;
        try
        {
            first = search(0);
        }
        catch
        {
            stop.Cancel();
            throw;
        }
        finally
        {
            Task.WaitAll(others, CancellationToken.None);
        }

        return [first, .. others.Select(task => task.Result)];
    }
}
