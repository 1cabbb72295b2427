using System.Text.RegularExpressions;
using Mmrcps.Formats.Cells;
using Mmrcps.Text;

namespace Mmrcps.Formats.Sheets;

/// <summary>
/// The words for each heading. Letter case, spaces, punctuation and a unit in brackets do not matter.
/// </summary>
internal static partial class Headings
{
    private const int Longest = 60;

    // The first of each is the one that is written.
    private static readonly Dictionary<Heading, string> Words = new()
    {
        [Heading.Id] = "ID|Activity ID|Task ID|Job ID|Code|Activity code|Task code|编号|代号",
        [Heading.Activity] = "Activity|Activities|Task|Tasks|Job|活动|任务|工序|工作",
        [Heading.Name] = "Name|Activity name|Task name|名称|任务名称|活动名称|工作名称",
        [Heading.Predecessors] = "Predecessors|Predecessor|Pred|Preds|Depends on|Dependencies|After|Follows|Links"
            + "|Prerequisites|Immediate predecessors|Preceded by|紧前工作|紧前活动|前置任务",
        [Heading.Mode] = "Mode|Mode ID|Method|Option|Bid|模式|方案",
        [Heading.Duration] = "Duration|Dur|Days|Weeks|Duration days|Duration in days|工期|持续时间",
        [Heading.FixedCost] = "Fixed cost|Cost|Costs|Fixed costs|Price|Bid price|费用|成本|固定成本|报价",
        [Heading.Partner] = "Partner|Partners|Partner ID|Subcontractor|Contractor|Bidder|Supplier|Vendor|分包商",
        [Heading.EarliestStart] = "Earliest start|Earliest start date|Not before|Start no earlier than|最早开始",
        [Heading.LatestFinish] = "Latest finish|Latest finish date|Finish by|Finish no later than|Due|Due date|最迟完成",
        [Heading.PinnedMode] = "Pinned mode|Pin mode|Pin mode ID|Fixed mode",
        [Heading.PinnedStart] = "Pinned start|Pin start|Pinned start date|Fixed start|Must start on|Actual start",
        [Heading.Resource] = "Resource|Resources|Resource ID|Resource name|Resource names|资源",
        [Heading.Kind] = "Kind|Type|Resource kind|Resource type|类型",
        [Heading.Capacity] = "Capacity|Available|Availability|Max units|容量|限量",
        [Heading.UnitCost] = "Unit cost|Unit price|Cost per unit|Rate|单价",
        [Heading.From] = "From|From date|From period",
        [Heading.EngagementCost] = "Engagement cost|Engagement|Engagement fee|Fee",
        [Heading.Project] = "Project|Project name|项目|项目名称",
        [Heading.Deadline] = "Deadline|Deadline date|Project deadline|截止日期",
        [Heading.HoldingRate] = "Holding rate|Holding cost rate",
        [Heading.MaxPartners] = "Max partners|Maximum partners",
        [Heading.StartDate] = "Start date|Project start|Project start date|开始日期",
        [Heading.WorkingDays] = "Working days|Work days|Working week",
        [Heading.Holidays] = "Holidays|Holiday|节假日",
        [Heading.Start] = "Start",
        [Heading.Finish] = "Finish|End",
        [Heading.FinishDate] = "Finish date|End date",
        [Heading.StaticCost] = "Static cost",
        [Heading.HoldingCost] = "Holding cost",
        [Heading.Total] = "Total cost|Total|Totals|Grand total|Subtotal|Sum|Summe|Gesamt|合计|总计|小计",
        [Heading.Notes] = "Notes|Note|Comment|Comments|Remark|Remarks|Description|WBS|No|Row|Phase|备注|序号",
        [Heading.Links] = "Successors|Successor|Lag|Link type|Demands|Constraint type|Constraint date",
    };

    private static readonly Dictionary<string, Heading> Meanings =
        Words.SelectMany(entry => entry.Value.Split('|').Select(word => (Key(word), entry.Key))).ToDictionary();

    public static string Label(this Heading heading) => Words[heading].Split('|')[0];

    /// <summary>Text in double quotes is always a name, and so has no meaning here.</summary>
    public static Heading Of(string text) =>
        text.Length is 0 or > Longest || text[0] == '"' ? Heading.Unknown
        : Meanings.TryGetValue(Key(text), out var heading) ? heading
        : NumberedPredecessor().IsMatch(text) ? Heading.Predecessors
        : text[0] == '#' ? Heading.Notes : Heading.Unknown;

    /// <summary>The one of the choices that a text is probably a slip for.</summary>
    public static string? Nearest(string text, IEnumerable<Heading> choices) => Spelling.Nearest(
        WithoutUnit(text), choices.SelectMany(heading => Words[heading].Split('|')).Where(word => word.Length > 3));

    public static string WithoutUnit(string text) => Bracketed().Replace(text, "");

    /// <summary>What a heading such as <c>Duration (weeks)</c> has in brackets.</summary>
    public static string Unit(string text) => Bracketed().Match(text).Groups[1].Value.Trim();

    /// <summary>
    /// An id as a cell holds it: in quotes if it would be trimmed, or read as a blank or a row of sums.
    /// </summary>
    public static string Plain(string id) =>
        CellText.Trim(id) != id || CellText.IsQuoted(id) || CellText.IsDash(id) || Of(id) == Heading.Total
            ? CellText.Quote(id)
            : id;

    private static string Key(string text)
    {
        Span<char> key = stackalloc char[Longest];
        var length = 0;
        foreach (var c in CellText.Narrow(text[^1] is ')' or ']' or '）' or ':' ? WithoutUnit(text) : text))
        {
            if (char.IsLetterOrDigit(c))
                key[length++] = char.ToLowerInvariant(c);
        }

        return new string(key[..length]);
    }

    [GeneratedRegex(@"(?<=\S) ?[(\[（]([^()\[\]（）]*)[)\]）]:?$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"^predecessors?[ _]?\d+$", RegexOptions.IgnoreCase)]
    private static partial Regex NumberedPredecessor();
}
