using System.Diagnostics;

namespace Mmrcps.Cli.Terminal;

/// <summary>
/// Shows that long work is going on. On a terminal it is one line that is redrawn and at last rubbed out. A log gets a
/// plain line now and then. Quick work shows nothing.
/// </summary>
internal sealed class StatusLine : IDisposable
{
    private const string Spinner = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
    private readonly Screen _screen;
    private readonly long _began = Stopwatch.GetTimestamp();
    private readonly Lock _drawing = new();
    private readonly Timer _timer;
    private volatile string _text;
    private int _frame;
    private int _shownWidth;
    private bool _isOver;

    public StatusLine(Screen screen, string text)
    {
        (_screen, _text) = (screen, text);
        var (first, every) = screen.IsTerminal ? (250, 100) : (5_000, 10_000);
        _timer = new(_ => Draw(), null, first, every);
    }

    /// <summary>Never blocks, so a solve may call it.</summary>
    public void Show(string text) => _text = text;

    /// <summary>Rubs the line out while something else is written.</summary>
    public void Above(Action write)
    {
        lock (_drawing)
        {
            Erase();
            write();
        }
    }

    public void Dispose()
    {
        _timer.Dispose();
        Above(() => _isOver = true);
    }

    private void Draw()
    {
        lock (_drawing)
        {
            try
            {
                if (!_isOver)
                {
                    Draw($"{Stopwatch.GetElapsedTime(_began).TotalSeconds:F1} s  {_text}");
                }
            }
            catch (IOException)
            {
                // The terminal has gone, which must not lose a result that is bound for a file.
                (_isOver, _shownWidth) = (true, 0);
            }
        }
    }

    private void Draw(string status)
    {
        if (!_screen.IsTerminal)
        {
            _screen.Line(status).Flush();
            return;
        }

        var line = Columns.Pad(Columns.Cut($" {status}", _screen.Width - 2), _shownWidth - 1);
        _screen.Raw.Write('\r');
        _screen.Write($"{Spinner[_frame++ % Spinner.Length]}", Style.Cyan).Write(line).Flush();
        _shownWidth = 1 + Columns.Of(line);
    }

    private void Erase()
    {
        if (_shownWidth > 0)
        {
            _screen.Raw.Write($"\r{new string(' ', _shownWidth)}\r");
            _screen.Flush();
            _shownWidth = 0;
        }
    }
}
