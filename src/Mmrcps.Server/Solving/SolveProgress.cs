using Mmrcps.Server.Telemetry;
using Mmrcps.V1;

namespace Mmrcps.Server.Solving;

/// <summary>Writes a solve's events to its stream, and marks each gap that a slow reader causes.</summary>
internal sealed class SolveProgress(EventStream<SolveResponse> events, ServerMetrics metrics)
{
    private Skipped? gap;

    public void Report(SolveResponse response)
    {
        if (events.TryWrite(response, preface: gap is null ? null : new() { Skipped = gap }))
        {
            gap = null;
            return;
        }

        gap ??= new();
        gap.Stages += response.Stage is null ? 0 : 1;
        gap.Improvements += response.Improvement is null ? 0 : 1;
        metrics.Skipped();
    }

    public void End(SolveResult result)
    {
        if (gap is not null)
        {
            events.Write(new() { Skipped = gap });
        }

        events.Write(new() { Result = result });
    }
}
