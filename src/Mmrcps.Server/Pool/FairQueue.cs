using System.Threading.Channels;

namespace Mmrcps.Server.Pool;

/// <summary>
/// A bounded queue in which callers take turns. Each caller's tickets form a line, and the channel carries the lines:
/// a worker takes the first ticket of the next line, and sends the line to the back.
/// </summary>
/// <remarks>Under the lock, the channel holds exactly the lines that are not empty, once each.</remarks>
internal sealed class FairQueue(int length, int spare)
{
    private readonly Lock gate = new();
    private readonly Dictionary<string, LinkedList<WorkItem>> lines = [];

    // The only continuation sets the event that a worker sleeps on, so it may run on the writer's thread.
    private readonly Channel<LinkedList<WorkItem>> turns = Channel.CreateBounded<LinkedList<WorkItem>>(
        new BoundedChannelOptions(length + spare) { AllowSynchronousContinuations = true });

    public int Count { get; private set; }

    public bool HasRoomFor(string share)
    {
        lock (gate)
        {
            return FairShare.Allows(lines.GetValueOrDefault(share)?.Count ?? 0, wanted: 1, length - Count);
        }
    }

    public bool TryAdd(WorkItem ticket)
    {
        lock (gate)
        {
            var share = ticket.Context.Caller.Share;
            var line = lines.GetValueOrDefault(share) ?? [];
            if (!ticket.Context.Accepted && !HasRoomFor(share))
            {
                return false;
            }

            if (line.Count == 0 && !turns.Writer.TryWrite(line))
            {
                return false;
            }

            lines[share] = line;
            line.AddLast(ticket.Place);
            Count++;
            return true;
        }
    }

    /// <summary>Blocks until there is a ticket. Null once the queue is closed.</summary>
    public WorkItem? Take()
    {
        do
        {
            lock (gate)
            {
                if (turns.Reader.TryRead(out var line))
                {
                    var ticket = line.First!.Value;
                    if (Leave(ticket, line))
                    {
                        turns.Writer.TryWrite(line);
                    }

                    return ticket;
                }
            }
        }
        while (turns.Reader.WaitToReadAsync().AsTask().GetAwaiter().GetResult());

        return null;
    }

    /// <summary>Frees a ticket's place. False if a worker took it first.</summary>
    public bool Remove(WorkItem ticket)
    {
        lock (gate)
        {
            if (ticket.Place.List is not { } line)
            {
                return false;
            }

            if (!Leave(ticket, line))
            {
                // A channel cannot lose an item from the middle, so the other lines go round once.
                for (var left = turns.Reader.Count; left > 0 && turns.Reader.TryRead(out var next); left--)
                {
                    _ = next == line || turns.Writer.TryWrite(next);
                }
            }

            return true;
        }
    }

    /// <summary>Takes no more tickets, and gives back those that were waiting.</summary>
    public List<WorkItem> Close()
    {
        lock (gate)
        {
            var waiting = lines.Values.SelectMany(line => line).ToList();
            waiting.ForEach(ticket => Remove(ticket));
            turns.Writer.TryComplete();
            return waiting;
        }
    }

    /// <summary>True if others are left in the line.</summary>
    private bool Leave(WorkItem ticket, LinkedList<WorkItem> line)
    {
        line.Remove(ticket.Place);
        Count--;
        return line.Count > 0 || !lines.Remove(ticket.Context.Caller.Share);
    }
}
