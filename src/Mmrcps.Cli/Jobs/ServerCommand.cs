using System.CommandLine;
using Mmrcps.Cli.Errors;
using Mmrcps.Cli.Output;
using Mmrcps.Cli.Terminal;
using Mmrcps.V1;

namespace Mmrcps.Cli.Jobs;

internal static class ServerCommand
{
    public static Command Create()
    {
        var command = new Command("server", "Shows the server's version and limits.");
        var format = new FormatFlag(command);
        return command.WithClient(async (line, client) =>
        {
            var info = await client.GetServerInfoAsync();
            if (format.IsJson(line))
                FormatFlag.WriteJsonLine(info);
            else
                Write(Screen.Out, info);
            return ExitCode.Success;
        });
    }

    private static void Write(Screen screen, GetServerInfoResponse info)
    {
        var (request, jobs) = (info.RequestLimits, info.JobLimits);
        screen.Line($"Mmrcps {info.Version}", Style.Bold)
            .Line(jobs.Durable ? "A broker holds its jobs." : "Its jobs are in memory, and a restart loses them.")
            .Line();
        (string Name, double Most)[] limits =
        [
            ("Bytes in a request", request.MessageBytes), ("Seconds for a solve", request.TimeLimitSeconds),
            ("Threads", request.Threads), ("Activities", request.Activities), ("Modes", request.Modes),
            ("Links", request.Links), ("Resources", request.Resources), ("Calendars", request.Calendars),
            ("Points of a curve", request.Points), ("Runs of a simulation", request.Runs),
            ("Bytes in a job's request", jobs.RequestBytes), ("Labels on a job", jobs.Labels),
            ("Jobs waiting or running", jobs.Backlog), ("Seconds that an ended job is kept", jobs.RetentionSeconds),
        ];
        screen.WriteTable(
            limits, new("Limit", row => row.Name), new("Most", row => $"{row.Most:#,0.###}", IsFigure: true));
    }
}
