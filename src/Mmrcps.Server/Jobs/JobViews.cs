using Google.Protobuf.WellKnownTypes;
using Mmrcps.Server.Jobs.Storage;
using Mmrcps.V1;

namespace Mmrcps.Server.Jobs;

/// <summary>Turns a stored job into the messages that its owner sees.</summary>
internal static class JobViews
{
    public static JobKind KindOf(JobRecord record) => record.IsSolve ? JobKind.Solve : record.Kind;

    /// <summary>The basic view, which needs only the record.</summary>
    public static Job Basic(JobRecord record)
    {
        var job = new Job
        {
            Id = record.Id,
            State = record.State,
            Kind = KindOf(record),
            ProjectName = record.ProjectName,
            ActivityCount = record.ActivityCount,
            CreateTime = record.CreateTime.ToTimestamp(),
            StartTime = record.StartTime?.ToTimestamp(),
            EndTime = record.EndTime?.ToTimestamp(),
            Attempts = record.Attempts,
            Status = record.Status,
            FinishDate = record.FinishDate ?? "",
            Failure = record.Failure ?? "",
            FailureReason = ErrorReasons.Parse(record.FailureReason ?? ""),
            Labels = { record.Labels?.ToDictionary() ?? [] },
            ParentJobId = record.ParentId ?? "",
            KeepsFile = record.FileName is not null,
            FileName = record.FileName ?? "",
            PointCount = record.Kind == JobKind.Tradeoff ? (int)record.LastEvent : 0,
        };
        if (record is { TotalCost: { } cost, Makespan: { } makespan })
            (job.TotalCost, job.Makespan) = (cost, makespan);
        return job;
    }

    /// <summary>
    /// A point without its schedule's lists. Fifty whole schedules of a real plan would make a larger message than most
    /// clients accept.
    /// </summary>
    public static CurvePoint Outline(WatchJobResponse message)
    {
        var result = message.Point.Result;
        result.Moves.Clear();
        if (result.Schedule is { } schedule)
        {
            foreach (var list in Schedule.Descriptor.Fields.InDeclarationOrder().Where(field => field.IsRepeated))
                list.Accessor.Clear(schedule);
        }

        return message.Point;
    }
}
