using System.Runtime.Intrinsics;
using Mmrcps.Engine.Search.Compiled;

namespace Mmrcps.Engine.Search.Profiles;

internal enum ProfileKind { Bytes, Shorts, Steps, ScalarSteps }

internal static class ProfileChoice
{
    /// <summary>
    /// Periods are quickest while activities are short. Otherwise time and memory must not follow the horizon.
    /// </summary>
    public static ProfileKind QuickestFor(SearchInstance instance) =>
        !Vector128.IsHardwareAccelerated ? ProfileKind.ScalarSteps
        : instance.HasFewPeriods && instance.Capacity.Highest <= byte.MaxValue ? ProfileKind.Bytes
        : instance.HasFewPeriods && instance.Capacity.Highest <= ushort.MaxValue ? ProfileKind.Shorts
        : ProfileKind.Steps;
}
