namespace Mmrcps.Engine.Search;

/// <summary>Passes the schedule of each thread's round to the other threads.</summary>
/// <param name="threads">How many take part.</param>
/// <param name="isRepeatable">
/// Whether what a thread receives must not depend on timing. It then gets the results of the others' rounds up to a
/// fixed number before its own, and waits for them if it must. Otherwise it gets whatever has been sent.
/// </param>
internal sealed class Migration(int threads, bool isRepeatable)
{
    /// <summary>How many rounds one thread may get ahead of another before it waits.</summary>
    private const int Lead = 2;

    // By receiver and then sender, the rounds' results that are still to be read.
    private readonly Queue<Schedule?>[] unread =
        [.. Enumerable.Range(0, threads * threads).Select(_ => new Queue<Schedule?>())];

    private readonly int[] rounds = new int[threads];
    private readonly bool[] hasLeft = new bool[threads];
    private readonly object gate = new();

    /// <summary>Sends what a thread's round found, if anything, and returns what is due to it from the rest.</summary>
    public List<Schedule> Exchange(int thread, Schedule? found)
    {
        var received = new List<Schedule>();
        lock (gate)
        {
            rounds[thread]++;
            foreach (var other in Others(thread).Where(other => !hasLeft[other]))
            {
                unread[(other * threads) + thread].Enqueue(found);
            }

            Monitor.PulseAll(gate);
            foreach (var other in Others(thread))
            {
                var queue = unread[(thread * threads) + other];
                var due = !isRepeatable ? queue.Count : rounds[thread] > Lead ? 1 : 0;
                while (queue.Count < due && !hasLeft[other])
                {
                    Monitor.Wait(gate);
                }

                for (; due > 0 && queue.TryDequeue(out var schedule); due--)
                {
                    if (schedule is not null)
                    {
                        received.Add(schedule);
                    }
                }
            }
        }

        return received;
    }

    /// <summary>A thread must call this however it ends, or the others would wait for it for ever.</summary>
    public void Leave(int thread)
    {
        lock (gate)
        {
            hasLeft[thread] = true;
            Monitor.PulseAll(gate);
        }
    }

    private IEnumerable<int> Others(int thread) => Enumerable.Range(0, threads).Where(other => other != thread);
}
