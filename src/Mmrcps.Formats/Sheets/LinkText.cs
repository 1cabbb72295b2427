using System.Buffers;
using System.Text.RegularExpressions;
using Mmrcps.Formats.Cells;
using Mmrcps.Formats.Values;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Formats.Sheets;

/// <summary>Predecessors as planning tools show them: <c>A, B SS+2, 7FF-1 day, "Walls, north"</c>.</summary>
internal sealed partial class LinkText(HashSet<string> ids)
{
    private static readonly SearchValues<char> Separators = SearchValues.Create(",;\r\n，；、");

    // In the order of LinkType.
    private static readonly string[] Types = ["", "FS", "SS", "FF", "SF"];

    /// <summary>The items of an activity's list. An id is in quotes wherever it could be read another way.</summary>
    public IEnumerable<string> Write(Activity activity) =>
        activity.Predecessors.Select(id => Item(id, ""))
            .Concat(
                activity.Links.Select(link =>
                    Item(
                        link.Predecessor,
                        $" {Types[(int)link.Type]}{(link is { Lag: 0, Type: > 0 } ? "" : $"{link.Lag:+0;-0}")}")));

    /// <summary>Joins items, with a comma at the end if the whole would spell some other id.</summary>
    public string Join(IReadOnlyList<string> items)
    {
        var text = string.Join(", ", items);
        while (items.Count > 1 && ids.Contains(text))
            text += ",";
        return text;
    }

    public void Read(Cell cell, Activity activity, CellReader reader)
    {
        if (cell.Value is DateTime or Broken)
        {
            reader.Id(cell);
            return;
        }

        var items = Split(cell.Text);
        if (items.Count > 1 && ids.Contains(cell.Text))
        {
            if (items.TrueForAll(ids.Contains))
                Ambiguous(cell, cell.Text, "a list", reader);
            items = [cell.Text];
        }

        foreach (var item in items)
            ReadItem(item, cell, activity, reader);
    }

    private string Item(string id, string suffix)
    {
        var plain = Headings.Plain(id) == id && !id.AsSpan().ContainsAny(Separators) && !id.Contains('"')
            && !Tail().IsMatch(id) && (suffix == "" || (!ids.Contains(id + suffix) && !TypeAtEnd().IsMatch(id)));
        return (plain ? id : CellText.Quote(id)) + suffix;
    }

    private void ReadItem(string item, Cell cell, Activity activity, CellReader reader)
    {
        var tail = CellText.IsQuoted(item) ? Match.Empty : Tail().Match(item);
        var head = tail.Success ? CellText.Trim(item[..tail.Index]) : "";
        var isLink = CellText.IsQuoted(head) || ids.Contains(head);
        if (item[0] != '"' && ids.Contains(item))
        {
            if (isLink && tail.Groups["type"].Success)
                Ambiguous(cell, item, $"a link to {Wording.Quote(head)}", reader);
            activity.Predecessors.Add(item);
        }
        else if (isLink || (head != "" && tail.Groups["type"].Success))
        {
            activity.Links.Add(new Link
            {
                Predecessor = CellText.Unquote(head),
                Type = (LinkType)Array.IndexOf(Types, tail.Groups["type"].Value.ToUpperInvariant()),
                Lag = reader.Numbers.Periods(new Cell(cell.Location, tail.Groups["lag"].Value)),
            });
        }
        else if (item[0] != '"'
            && item.Split(' ', StringSplitOptions.RemoveEmptyEntries) is { Length: > 1 } words
            && words.All(ids.Contains))
            activity.Predecessors.Add(words);
        else if (!item.Equals("none", StringComparison.OrdinalIgnoreCase))
            activity.Predecessors.Add(CellText.Unquote(item));
    }

    private static void Ambiguous(Cell cell, string text, string other, CellReader reader) =>
        reader.Remarks.Fault(
            cell.Location,
            $"{Wording.Quote(text)} could be one id or {other}. Put each id that is meant in double quotes.");

    private static List<string> Split(string text) => text.AsSpan().ContainsAny(Separators)
        ? [.. Items().Matches(text).Select(item => CellText.Trim(item.Value)).Where(item => item != "")]
        : [text];

    [GeneratedRegex("""[^\S\r\n]*(?>"(?>[^"]|"")*")?[^,;\r\n，；、]*""")]
    private static partial Regex Items();

    // A type, a lag, or both. Without a space, PASS and A-1 are ids, but 3SS, ASS+2 and A+2 are links.
    [GeneratedRegex(
        """((?<=[\s\d"])(?<type>FS|SS|FF|SF)|((?<type>FS|SS|FF|SF)\s?|(?<=[\s"])|(?=\+))"""
        + """(?<lag>[-+−–]\s?\d[\d.]{0,20}\s?[\p{L}%]{0,10}))$""",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Tail();

    [GeneratedRegex("(FS|SS|FF|SF)$", RegexOptions.IgnoreCase)]
    private static partial Regex TypeAtEnd();
}
