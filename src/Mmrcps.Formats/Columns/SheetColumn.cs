using Google.Protobuf;
using Mmrcps.Formats.Values;
using Mmrcps.V1;

namespace Mmrcps.Formats.Columns;

/// <summary>
/// A column of a table, or a setting: its heading, and the field that it is read into and written from.
/// </summary>
internal sealed record SheetColumn(Heading Heading, SheetField Field, Shown Shown = Shown.IfUsed)
{
    /// <summary>For a column whose heading nothing else needs to know.</summary>
    public SheetColumn(CellContent content, string names, SheetField field, Shown shown = Shown.IfUsed)
        : this(new Heading(content, names), field, shown)
    {
    }

    public string Label { get; init; } = Heading.Label;

    /// <summary>Among the activities, whether each row has its own, and not the activity as a whole.</summary>
    public bool IsOfMode { get; init; }

    /// <summary>A heading that serves where the table lacks this one.</summary>
    public Heading? StandIn { get; init; }

    /// <summary>The fault of a row that leaves it blank, if it is required.</summary>
    public string? IfBlank { get; init; }

    /// <summary>For a map, which has a column for each key: the keys that a project has, with their headings.</summary>
    public Func<Project, IEnumerable<(string Key, string Label)>>? Keys { get; init; }
}

/// <summary>When a column is written.</summary>
internal enum Shown
{
    IfUsed,

    /// <summary>Also in the starter sheet, to be filled in.</summary>
    InStarter,

    /// <summary>Also once any work has begun.</summary>
    WithProgress,
    Always,

    /// <summary>Other columns say the same.</summary>
    Never,
}

/// <summary>How the cells of a column become a field, and the reverse.</summary>
/// <param name="Paths">The fields of the message that it fills, by which a fault in one finds its cell.</param>
/// <param name="Read">
/// Reads a cell that is filled. Null if the table's binder needs the cell to find the message.
/// </param>
/// <param name="Write">Gives the cell's value. A list of them is spread over several cells.</param>
internal sealed record SheetField(
    string[] Paths,
    Action<RowSubject, Quantity, SheetContext>? Read,
    Func<RowSubject, CellWriter, object?> Write)
{
    /// <summary>Whether it is for each period, which its heading must then say where periods are minutes.</summary>
    public bool IsRate { get; init; }

    /// <summary>Whether a dash is a value, and not a blank.</summary>
    public bool KeepsDash { get; init; }
}

/// <summary>What a row is about.</summary>
/// <param name="Message">The message that the row stands for.</param>
/// <param name="Owner">What it belongs to: a mode's activity, a change's resource, a link's predecessor.</param>
/// <param name="Key">Which of a map's columns the cell is in, or what else tells like rows apart.</param>
internal readonly record struct RowSubject(IMessage Message, IMessage? Owner = null, string Key = "")
{
    /// <summary>The calendar whose days its times count. Empty for the project's own.</summary>
    public string CalendarId => CalendarOf(Message) is not "" and var own ? own : CalendarOf(Owner);

    private static string CalendarOf(IMessage? message) => message switch
    {
        Mode mode => mode.CalendarId,
        Activity activity => activity.CalendarId,
        Link link => link.CalendarId,
        _ => "",
    };
}
