using System.Numerics;
using System.Runtime.CompilerServices;

namespace Mmrcps.Engine.Search.Genetic;

/// <summary>A schedule as the genetic search holds it. Its arrays are reused, so breeding allocates nothing.</summary>
internal sealed class Individual(int count)
{
    /// <summary>An activity list for each direction of time: forward, then backward.</summary>
    public int[][] Lists { get; } = [new int[count], new int[count]];

    /// <summary>As <see cref="State.Justifier.CopyStarts"/> gives them. Padded to whole vectors.</summary>
    public int[] Starts { get; } = new int[count + Vector<int>.Count];

    public int[] Modes { get; } = new int[count];

    public int Makespan { get; set; }

    /// <summary>By how much their starts differ in all.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int DistanceTo(Individual other)
    {
        var sum = Vector<int>.Zero;
        for (var j = 0; j < count; j += Vector<int>.Count)
        {
            sum += Vector.Abs(new Vector<int>(Starts, j) - new Vector<int>(other.Starts, j));
        }

        return Vector.Sum(sum);
    }
}
