using System.CommandLine;
using Mmrcps.Cli.Calls;
using Mmrcps.Cli.Errors;
using Mmrcps.Cli.Input;
using Mmrcps.Cli.Output;
using Mmrcps.Cli.Terminal;
using Mmrcps.Cli.Views;
using Mmrcps.Planning;
using Mmrcps.Text;
using Mmrcps.V1;

namespace Mmrcps.Cli.Commands;

internal static class TradeoffCommand
{
    public static Command Create()
    {
        var file = new Argument<string>("FILE")
        {
            Description = "The project. Its own deadline is set aside. Use - for standard input.",
        };
        var most = Flag.Whole("--points", "The most deadlines to try. A longer range is sampled evenly. Default: 50.");
        var command = new Command("tradeoff", "Draws the cheapest cost at each deadline.") { file, most };
        var (solving, output) =
            (new SolveFlags(command, isCurve: true), new OutputFlag(command, CurveFiles.Extensions));
        var (format, project, server) =
            (new FormatFlag(command), new ProjectFlags(command, hasDeadline: false), new ServerFlags(command));
        command.SetAction(async (line, _) =>
        {
            var outputs = output.Read(line, line.GetRequiredValue(file), project.ChoicesPath(line));
            using var scheduler = new Scheduler(server.Connect(line));
            var (options, baseline) = solving.Read(line, project.ReadOptions(line));
            var input = new ProjectInput(line.GetRequiredValue(file), project, line);
            var request = new TradeoffRequest
            {
                Project = input.Project,
                Options = options,
                MaxPoints = line.GetValue(most) ?? 0,
            };
            var plan = input.Check(() => TradeoffPlan.From(request), baseline);
            var points = await TraceAsync(scheduler, request, plan, format.IsJson(line));
            if (!format.IsJson(line))
            {
                Write(Screen.Out, input, points);
            }

            return points is [{ HasDeadline: true }, ..]
                ? CurveFiles.Write(outputs, input.Project, input.Title, points)
                : ExitCode.NoSchedule;
        });
        return command;
    }

    private static async Task<List<TradeoffResponse>> TraceAsync(
        Scheduler scheduler, TradeoffRequest request, TradeoffPlan plan, bool isJson)
    {
        var points = new List<TradeoffResponse>();
        using var interruption = new Interruption();
        using var status = new StatusLine(Screen.Error, "Finding the shortest and the cheapest schedule");
        await scheduler.TradeoffAsync(request, plan, Keep, interruption.Token);
        if (interruption.Token.IsCancellationRequested)
        {
            status.Above(() => Screen.Error.Note("Interrupted. The curve may lack points."));
        }

        return points;

        void Keep(TradeoffResponse point)
        {
            if (isJson)
            {
                status.Above(() => FormatFlag.WriteJsonLine(point));
            }

            points.Add(point);
            if (point.Result.Schedule is { } schedule)
            {
                // Only totals are drawn, and a thousand schedules of a large project would not fit in memory.
                point.Result.Schedule = new()
                {
                    TotalCost = schedule.TotalCost,
                    Finish = schedule.Finish,
                    FinishDate = schedule.FinishDate,
                };
                status.Show($"{Wording.Count(points.Count, "point")}, down to {Figures.Money(schedule.TotalCost)} " +
                    $"by {Figures.Time(point.DeadlineDate, point.Deadline)}");
            }
        }
    }

    private static void Write(Screen screen, ProjectInput input, List<TradeoffResponse> points)
    {
        screen.Write(input.Title, Style.Bold).Line("  the cheapest cost at each deadline", Style.Dim).Line();
        if (points is [{ HasDeadline: false } only])
        {
            new ResultView(screen, input.Project).Write(only.Result);
        }
        else if (points.Count > 0)
        {
            new CurveView(screen, input.Project, points).Write();
        }

        screen.Flush();
    }
}
