using System.Diagnostics;

namespace Mmrcps.Cli.Terminal;

/// <summary>
/// Shows that long work is going on. On a terminal it is one line that is redrawn and at last rubbed out. A log gets a
/// plain line now and then. Quick work shows nothing.
/// </summary>
internal sealed class StatusLine : IDisposable
{
    private const string Spinner = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
    private readonly Screen screen;
    private readonly long began = Stopwatch.GetTimestamp();
    private readonly Lock drawing = new();
    private readonly Timer timer;
    private volatile string text;
    private int frame;
    private int shownWidth;
    private bool isOver;

    public StatusLine(Screen screen, string text)
    {
        (this.screen, this.text) = (screen, text);
        var (first, every) = screen.IsTerminal ? (250, 100) : (5_000, 10_000);
        timer = new(_ => Draw(), null, first, every);
    }

    /// <summary>Never blocks, so a solve may call it.</summary>
    public void Show(string text) => this.text = text;

    /// <summary>Rubs the line out while something else is written.</summary>
    public void Above(Action write)
    {
        lock (drawing)
        {
            Erase();
            write();
        }
    }

    public void Dispose()
    {
        timer.Dispose();
        Above(() => isOver = true);
    }

    private void Draw()
    {
        lock (drawing)
        {
            try
            {
                if (!isOver)
                {
                    Draw($"{Stopwatch.GetElapsedTime(began).TotalSeconds:F1} s  {text}");
                }
            }
            catch (IOException)
            {
                // The terminal has gone, which must not lose a result that is bound for a file.
                (isOver, shownWidth) = (true, 0);
            }
        }
    }

    private void Draw(string status)
    {
        if (!screen.IsTerminal)
        {
            screen.Line(status).Flush();
            return;
        }

        var line = TextWidth.Pad(TextWidth.Cut($" {status}", screen.Width - 2), shownWidth - 1);
        screen.Raw.Write('\r');
        screen.Write($"{Spinner[frame++ % Spinner.Length]}", Style.Cyan).Write(line).Flush();
        shownWidth = 1 + TextWidth.Of(line);
    }

    private void Erase()
    {
        if (shownWidth > 0)
        {
            screen.Raw.Write($"\r{new string(' ', shownWidth)}\r");
            screen.Flush();
            shownWidth = 0;
        }
    }
}
