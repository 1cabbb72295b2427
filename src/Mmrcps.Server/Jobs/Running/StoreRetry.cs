using Mmrcps.Server.Jobs.Storage;

namespace Mmrcps.Server.Jobs.Running;

/// <summary>Waits out a broker that is away or full, for work that has no caller to tell.</summary>
internal static class StoreRetry
{
    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(250);

    public static async Task<T> UntilStoredAsync<T>(Func<Task<T>> call, CancellationToken giveUp)
    {
        while (true)
        {
            try
            {
                return await call();
            }
            catch (JobStoreException)
            {
                await Task.Delay(Pause, giveUp);
            }
        }
    }
}
