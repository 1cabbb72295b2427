using Mmrcps.Text;

namespace Mmrcps.Planning.Requests;

/// <summary>The positions of the ids of one kind.</summary>
internal sealed class IdIndex(string kind, int capacity, FaultList faults)
{
    private readonly Dictionary<string, int> positions = new(capacity);

    public void Add(Place place, string id, int position)
    {
        faults.Text(place, id, Limits.IdLength);
        if (id.Length == 0)
        {
            faults.Add(place, $"Every {kind} needs an id.");
        }
        else if (!positions.TryAdd(id, position))
        {
            faults.Add(place, $"Duplicate id: an earlier {kind} is also {Wording.Quote(id)}. Give each its own.");
        }
    }

    public void Clear() => positions.Clear();

    public bool TryFind(string id, out int position) => positions.TryGetValue(id, out position);

    /// <summary>The position of an id that must exist, or null after a fault.</summary>
    public int? Find(Place place, string id)
    {
        if (TryFind(id, out var position))
        {
            return position;
        }

        faults.Unknown(place, kind, id, positions.Keys);
        return null;
    }
}
