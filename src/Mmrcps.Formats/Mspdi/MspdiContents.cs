using System.Globalization;
using Mmrcps.Formats.Documents;
using Mmrcps.Formats.Plans.Export;

namespace Mmrcps.Formats.Mspdi;

/// <summary>What a file already has, which a writer must know before it adds to it.</summary>
internal sealed class MspdiContents
{
    /// <summary>MS Project refuses a greater UID.</summary>
    public const int LastUid = 2_097_151;

    private readonly Dictionary<string, HashSet<int>> uids = [];
    private readonly Dictionary<string, int> newest = [];

    /// <summary>The names of the project's settings and lists.</summary>
    public HashSet<string> Parts { get; } = [];

    public HashSet<string> CalendarNames { get; } = ToolNames.Taken([]);

    public HashSet<string> ResourceNames { get; } = ToolNames.Taken([]);

    /// <summary>The last row of the list of resources.</summary>
    public int ResourceRows { get; set; }

    public MspdiCodes Codes { get; } = new();

    public void AddPart(string name)
    {
        if (MspdiSchema.PlaceOf("Project", name) is not null)
            Parts.Add(name);
    }

    public void Add(XmlRecord record)
    {
        if (int.TryParse(record["UID"], CultureInfo.InvariantCulture, out var uid) && Take(record.Name, uid))
            newest[record.Name] = Math.Max(uid, newest.GetValueOrDefault(record.Name));
        if (record.Name == "Calendar")
            CalendarNames.Add(record["Name"]);
        if (record.Name != "Resource")
            return;
        ResourceNames.Add(record["Name"]);
        ResourceRows = Math.Max(ResourceRows, (int)Math.Min(MspdiFields.Number(record["ID"]), LastUid));
    }

    /// <summary>Takes a UID for a kind of record, if it is free and allowed.</summary>
    public bool Take(string kind, int uid)
    {
        if (!uids.TryGetValue(kind, out var taken))
            uids[kind] = taken = [];
        return uid is > 0 and <= LastUid && taken.Add(uid);
    }

    /// <summary>
    /// Takes a free UID. It follows the file's last, since those of deleted records may live on elsewhere.
    /// </summary>
    public string TakeNext(string kind)
    {
        if (uids.GetValueOrDefault(kind)?.Count == LastUid)
            throw new InvalidFileException(default, $"MS Project has room for {LastUid:N0} records of a kind.");
        var uid = newest.GetValueOrDefault(kind);
        do
            uid = (uid % LastUid) + 1;
        while (!Take(kind, uid));

        newest[kind] = uid;
        return $"{uid}";
    }
}
