namespace Mmrcps.Engine.Primitives;

/// <summary>A token that is cancelled with another, or after a delay.</summary>
internal sealed class Countdown : IDisposable
{
    private readonly CancellationTokenSource? timer;
    private readonly CancellationTokenSource? either;

    public Countdown(TimeProvider time, TimeSpan? delay, CancellationToken cancellation)
    {
        if (delay is { } wait)
        {
            timer = new(wait > TimeSpan.Zero ? wait : TimeSpan.Zero, time);
            either = CancellationTokenSource.CreateLinkedTokenSource(timer.Token, cancellation);
        }

        Token = either?.Token ?? cancellation;
    }

    public CancellationToken Token { get; }

    public void Dispose()
    {
        either?.Dispose();
        timer?.Dispose();
    }
}
