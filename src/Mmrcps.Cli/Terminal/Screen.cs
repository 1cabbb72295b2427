using System.Text;
using Mmrcps.Text;

namespace Mmrcps.Cli.Terminal;

/// <summary>Each value is the code of its ANSI escape sequence.</summary>
internal enum Style { Plain = 0, Bold = 1, Dim = 2, Red = 31, Green = 32, Yellow = 33, Magenta = 35, Cyan = 36 }

/// <summary>Standard output or standard error. Whatever is written is made inert, so users' text stays text.</summary>
/// <param name="writer">Where the text goes.</param>
/// <param name="isTerminal">Whether a person is watching, as opposed to a pipe or a file.</param>
internal sealed class Screen(TextWriter writer, bool isTerminal)
{
    private const int DefaultWidth = 100;
    private static readonly Lazy<Screen> LazyOut =
        new(() => Open(Console.OpenStandardOutput(), Console.IsOutputRedirected));
    private static readonly Lazy<Screen> LazyError =
        new(() => Open(Console.OpenStandardError(), Console.IsErrorRedirected));
    private int width;

    public static Screen Out => LazyOut.Value;

    public static Screen Error => LazyError.Value;

    public bool IsTerminal => isTerminal;

    public bool HasColour { get; } = isTerminal && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"));

    /// <summary>In columns.</summary>
    public int Width => width > 0 ? width : width = Math.Clamp(MeasureWidth(), 30, 200);

    /// <summary>For output that is not for people, and that escapes its own text.</summary>
    public TextWriter Raw => writer;

    public Screen Write(string text, Style style = Style.Plain)
    {
        text = Wording.Inert(text);
        writer.Write(HasColour && style != Style.Plain && text.Length > 0 ? $"\e[{(int)style}m{text}\e[0m" : text);
        return this;
    }

    public Screen Line(string text = "", Style style = Style.Plain)
    {
        Write(text, style);
        writer.WriteLine();
        return this;
    }

    /// <summary>
    /// Writes sentences, wrapped on a terminal, where <paramref name="indent"/> columns are already taken.
    /// </summary>
    public Screen Paragraph(string text, int indent, Style style = Style.Plain)
    {
        var column = indent;
        foreach (var (i, word) in (isTerminal ? Wording.Inert(text).Split(' ') : [text]).Index())
        {
            if (i > 0 && column + 1 + TextWidth.Of(word) >= Width)
            {
                Line().Write(new string(' ', indent));
                column = indent;
            }
            else if (i > 0)
            {
                Write(" ");
                column++;
            }

            Write(word, style);
            column += TextWidth.Of(word);
        }

        return Line();
    }

    public void Fail(string message) => Write("error: ", Style.Red).Line(message).Flush();

    public void Note(string message) => Write("note: ", Style.Yellow).Line(message).Flush();

    public void Flush() => writer.Flush();

    private static Screen Open(Stream stream, bool isRedirected)
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        if (OperatingSystem.IsWindows() && !isRedirected)
        {
            Console.OutputEncoding = utf8;
        }

        // The console's streams ignore a closed pipe, so `mmrcps solve | head` ends quietly.
        return new(
            new StreamWriter(stream, utf8, 1 << 14),
            !isRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb");
    }

    private int MeasureWidth() =>
        int.TryParse(Environment.GetEnvironmentVariable("COLUMNS"), out var stated) && stated > 0 ? stated
        : isTerminal && Console.WindowWidth is > 0 and var measured ? measured
        : DefaultWidth;
}
