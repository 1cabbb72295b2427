namespace Mmrcps.Engine;

internal enum Objective { Cost, Makespan }
