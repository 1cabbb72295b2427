using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace Mmrcps.Reports.Drawing;

/// <summary>
/// Writes HTML and SVG. Only the literal parts of an interpolated string are markup: every value is escaped, so a
/// user's text cannot become an element, end an attribute or break a line.
/// </summary>
internal sealed class Markup(TextWriter writer, CancellationToken cancellation = default)
{
    public static string ToText(Action<Markup> write, CancellationToken cancellation = default)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        write(new Markup(text, cancellation));
        return text.ToString();
    }

    public static void ToStream(Stream stream, Action<Markup> write)
    {
        using var text = new StreamWriter(stream, bufferSize: 1 << 16, leaveOpen: true);
        write(new Markup(text));
    }

    public void Add(Handler markup)
    {
        cancellation.ThrowIfCancellationRequested();
        writer.Write(markup.Text);
    }

    /// <summary>Writes a style sheet that is embedded in this assembly.</summary>
    public void AddStyle(string name)
    {
        using var sheet = new StreamReader(StyleSheets.Open(name));
        writer.Write($"<style>\n{sheet.ReadToEnd()}</style>\n");
    }

    [InterpolatedStringHandler]
    internal readonly struct Handler(int literalLength, int formattedCount)
    {
        public StringBuilder Text { get; } = new(literalLength + (8 * formattedCount));

        public void AppendLiteral(string literal) => Text.Append(literal);

        public void AppendFormatted(long number) => Text.Append(CultureInfo.InvariantCulture, $"{number}");

        /// <summary>A coordinate, to a tenth of a pixel.</summary>
        public void AppendFormatted(double pixels) =>
            Text.Append(CultureInfo.InvariantCulture, $"{Math.Round(pixels, 1)}");

        public void AppendFormatted(string text)
        {
            foreach (var character in Lettering.Visible(text))
            {
                _ = character switch
                {
                    '<' => Text.Append("&lt;"),
                    '>' => Text.Append("&gt;"),
                    '&' => Text.Append("&amp;"),
                    '"' => Text.Append("&quot;"),
                    '\'' => Text.Append("&#39;"),
                    '\n' => Text.Append("&#10;"),
                    _ => Text.Append(character),
                };
            }
        }
    }
}
