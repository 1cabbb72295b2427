namespace Mmrcps.Planning.Requests;

/// <summary>
/// What a result needs of the project as it was stated, besides the engine's form of it. A plan may wait in a queue for
/// long, so it keeps this and lets the request go.
/// </summary>
internal sealed class Statement
{
    private readonly string[] names, groupNames, resourceNames;
    private readonly Dictionary<string, string> trades = [];
    private readonly Dictionary<int, V1.Mode[]> modes = [];

    /// <param name="reader">It must have found no faults.</param>
    /// <param name="hasBegun">By activity.</param>
    public Statement(ProjectReader reader, Func<int, bool> hasBegun)
    {
        var source = reader.Source;
        (Groups, CostsAreDays) = (reader.Groups, reader.Offers.IsShortening);
        (DueDate, DeadlineDate) = (source.Due?.Date ?? "", source.DeadlineDate);
        (names, groupNames) = (new string[source.Activities.Count], [.. source.Groups.Select(group => group.Name)]);
        resourceNames = [.. source.Resources.Select(resource => resource.Name)];
        for (var j = 0; j < names.Length; j++)
        {
            var activity = source.Activities[j];
            names[j] = activity.Name;
            if (reader.Project!.Activities[j].Modes is [_, .., var last] && (last.Measure is not null || hasBegun(j)))
            {
                modes[j] = [.. activity.Modes];
            }

            if (activity.Due is not null || activity.HasLatestFinish || activity.LatestFinishDate != "")
            {
                DatesToMeet[j] = activity.Due?.Date ?? activity.LatestFinishDate;
            }
        }

        foreach (var measure in source.Measures)
        {
            trades[measure.Id] = measure.Where switch
            {
                { Codes.Count: 1 } where => Text.Wording.Quote(where.Codes.Values.First()),
                { ResourceIds: [var id] } when source.Resources.FirstOrDefault(one => one.Id == id) is { } resource =>
                    Labels.NameOr(resource.Name, id),
                _ => "",
            };
        }
    }

    public Breakdown Groups { get; }

    public bool CostsAreDays { get; }

    /// <summary>The project's date as it was stated. It is empty if a period was given instead.</summary>
    public string DueDate { get; }

    /// <inheritdoc cref="DueDate"/>
    public string DeadlineDate { get; }

    /// <summary>The stated date of each activity that has a due date, or else a latest finish of its own.</summary>
    public Dictionary<int, string> DatesToMeet { get; } = [];

    /// <summary>
    /// A mode as it was stated. It is kept only if the activity has offers, or has begun and has several modes.
    /// </summary>
    public V1.Mode ModeOf(int activity, int position) => modes[activity][position];

    public string NameOf(int activity) => names[activity];

    public string LabelOfResource(int resource, string id) => Labels.NameOr(resourceNames[resource], id);

    public string LabelOfGroup(int group) => Labels.NameOr(groupNames[group], Groups.IdOf[group]);

    /// <summary>
    /// The one code or resource by which a measure selects its work, in quotes. Empty if there is none.
    /// </summary>
    public string TradeOf(string measure) => trades[measure];
}
