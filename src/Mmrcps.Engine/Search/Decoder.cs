using System.Runtime.Intrinsics;
using Mmrcps.Engine.Search.Profiles;

namespace Mmrcps.Engine.Search;

internal enum ProfileKind { Bytes, Shorts, Steps, ScalarSteps }

/// <summary>
/// Serial schedule generation: each activity in list order starts as early as it fits. A cursor sweeps the list with
/// the resource profile of everything before it, so a move is decoded only from where it begins, and only until its
/// effect dies away or it has become too dear.
/// </summary>
internal abstract class Decoder
{
    public int Cursor { get; protected set; }

    /// <summary>How many moves have been decoded, in whole or in part.</summary>
    public long Evaluations { get; protected set; }

    public static Decoder For(Timetable table, Adaptation adaptation, ProfileKind kind) => kind switch
    {
        ProfileKind.Bytes => new ProfileDecoder<PeriodProfile<byte>>(table, adaptation, new(table.Frame)),
        ProfileKind.Shorts => new ProfileDecoder<PeriodProfile<ushort>>(table, adaptation, new(table.Frame)),
        ProfileKind.Steps => new ProfileDecoder<StepProfile<VectorLanes>>(table, adaptation, new(table.Frame)),
        _ => new ProfileDecoder<StepProfile<ScalarLanes>>(table, adaptation, new(table.Frame)),
    };

    /// <summary>
    /// Periods are quickest while activities are short. Otherwise time and memory must not follow the horizon.
    /// </summary>
    public static ProfileKind BestProfile(Frame frame)
    {
        return !Vector128.IsHardwareAccelerated ? ProfileKind.ScalarSteps
            : frame.HasFewPeriods && frame.Capacity.Highest <= byte.MaxValue ? ProfileKind.Bytes
            : frame.HasFewPeriods && frame.Capacity.Highest <= ushort.MaxValue ? ProfileKind.Shorts
            : ProfileKind.Steps;
    }

    /// <summary>Moves the window's beginning, and the cursor, back to the head of the list.</summary>
    public abstract void Restart();

    /// <summary>Moves the window's beginning forward, and the cursor with it.</summary>
    public abstract void Settle(int first);

    /// <summary>Moves the cursor back to the window's beginning.</summary>
    public abstract void Rewind();

    public abstract void Advance();

    /// <summary>
    /// Decodes a move and keeps it, unless it adds more than is allowed. The caller undoes a refused change of order.
    /// </summary>
    public abstract bool Try(in Move move, double allowed);
}
