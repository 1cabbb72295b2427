namespace Mmrcps.Reports.Drawing;

/// <summary>A time that matters, such as the deadline. Its kind is its class in <c>charts.css</c>.</summary>
internal readonly record struct TimeMark(string Kind, string Words, int Period);

/// <summary>Times that are named above a chart and ruled down it. Names that would collide take a line each.</summary>
internal sealed class Flags
{
    private const double LineHeight = 16;

    private readonly Scale time;
    private readonly List<Placed> placed = [];

    public Flags(IEnumerable<TimeMark> marks, Scale time, double width)
    {
        this.time = time;
        foreach (var mark in marks)
        {
            var (at, length) = (time[mark.Period], Lettering.Width(mark.Words) + 14);
            var (text, left, endsAtMark) =
                at > time.To + 1 ? ($"{mark.Words} →", width - 4 - length, true)
                : at < time.From - 1 ? ($"← {mark.Words}", time.From, false)
                : at > length || at > width / 2 ? ($"{mark.Words} ▾", at + 3 - length, true)
                : ($"▾ {Lettering.Fit(mark.Words, width - at - 14)}", at - 3, false);
            var line = Enumerable.Range(0, placed.Count + 1).First(i => !placed.Exists(
                other => other.Line == i && other.Left < left + length + 4 && left < other.Right + 4));
            placed.Add(new(mark, text, left, left + length, endsAtMark, line));
        }
    }

    public double Height => placed.Count == 0 ? 0 : (LineHeight * (placed.Max(flag => flag.Line) + 1)) + 4;

    public void WriteNames(Markup svg, double top)
    {
        foreach (var (mark, text, left, right, endsAtMark, line) in placed)
        {
            var (anchor, x) = endsAtMark ? (" end", right) : ("", left);
            svg.Add($"<text class='flag {mark.Kind}{anchor}' x='{x}' y='{top + Height - 6 - (line * LineHeight)}'>");
            svg.Add($"{text}</text>\n");
        }
    }

    public void WriteRules(Markup svg, double top, double bottom)
    {
        foreach (var (kind, _, period) in placed.Select(flag => flag.Mark))
        {
            if (period >= time.Low && period <= time.High)
            {
                svg.Add($"<path class='rule {kind}' d='M{time[period]} {top}V{bottom}'/>");
            }
        }
    }

    private sealed record Placed(TimeMark Mark, string Text, double Left, double Right, bool EndsAtMark, int Line);
}
