using Mmrcps.Cli.Terminal;

namespace Mmrcps.Cli.Views;

/// <summary>The labelled lines that end a command's output.</summary>
internal static class Summary
{
    private const int LabelWidth = 12;

    public static Screen Label(this Screen screen, string label) =>
        screen.Write($"  {label}".PadRight(LabelWidth), Style.Dim);

    public static void Labelled(this Screen screen, string label, string text) =>
        screen.Label(label).Paragraph(text, LabelWidth);

    public static void WriteVerdict(this Screen screen, string status, Style style, string meaning) =>
        screen.Label("Status").Write(status, style).Line($": {meaning}");

    public static Screen WriteNotes(this Screen screen, IEnumerable<string> notes)
    {
        foreach (var note in notes)
        {
            screen.Labelled("Note", note);
        }

        return screen;
    }
}
