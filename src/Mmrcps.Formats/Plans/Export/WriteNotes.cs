using Mmrcps.Text;

namespace Mmrcps.Formats.Plans.Export;

/// <summary>What a planner should be told about a written file. Each note lists all that it applies to.</summary>
internal sealed class WriteNotes
{
    private const int MostListed = 200;

    private readonly OrderedDictionary<string, OrderedDictionary<string, bool>> notes = [];

    public void Add(string sentence) => notes.TryAdd(sentence, []);

    /// <summary>Adds the id of an activity, a group or a resource to the list that follows a subject.</summary>
    public void Add(string subject, string id) => AddItem(subject, Wording.Quote(id));

    public void AddUnless(bool goesWithoutSaying, string subject, string id)
    {
        if (!goesWithoutSaying)
            Add(subject, id);
    }

    public void AddItem(string subject, string item)
    {
        Add(subject);
        notes[subject].TryAdd(item, true);
    }

    public List<string> ToList() =>
    [
        .. notes.Select(note => note.Value.Count == 0
            ? note.Key
            : $"{note.Key}: {Wording.List(note.Value.Keys, item => item, MostListed)}."),
    ];
}
