namespace Mmrcps.Cli.Errors;

/// <summary>What the process returns. When several files are solved, it returns the highest of their codes.</summary>
internal static class ExitCode
{
    public const int Success = 0;

    /// <summary>There is no schedule, or the one to verify is not valid.</summary>
    public const int NoSchedule = 1;

    public const int BadInput = 2;

    public const int ServerFailed = 3;
}
