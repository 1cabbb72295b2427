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
            Description = "The project. Use - for standard input.",
        };
        var command = new Command("tradeoff", "Draws the cheapest cost at each deadline, or each limit of a resource.")
        {
            file,
        };
        var curve = new CurveFlags(command);
        var (solving, output) =
            (new SolveFlags(command, isCurve: true), new OutputFlag(command, CurveFiles.Extensions));
        var (format, project, server) =
            (new FormatFlag(command), new ProjectFlags(command), new ServerFlags(command));
        command.SetAction(async (line, _) =>
        {
            curve.RefuseUnusedDeadline(line, project);
            var outputs = output.Read(line, line.GetRequiredValue(file), project.ChoicesPath(line));
            using var scheduler = new Scheduler(server.Connect(line));
            var (options, baseline) = solving.Read(line, project.ReadOptions(line));
            var input = new ProjectInput(line.GetRequiredValue(file), project, line);
            var request = new TradeoffRequest
            {
                Project = input.Project,
                Options = options,
                MaxPoints = curve.MaxPoints(line),
                Against = curve.Against(line),
            };
            var plan = input.Check(() => TradeoffPlan.From(request), baseline);
            var points = await TraceAsync(scheduler, request, plan, format.IsJson(line));
            if (!format.IsJson(line))
            {
                Write(Screen.Out, input, request.Against, points);
            }

            return points is [{ Result.Schedule: not null }, ..]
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
        using var status = new StatusLine(Screen.Error, "Finding the two ends of the curve");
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
                status.Show(CurveView.Progress(points.Count, point));
            }
        }
    }

    private static void Write(Screen screen, ProjectInput input, string against, List<TradeoffResponse> points)
    {
        var level = against == "" ? "deadline" : $"limit of {Wording.Quote(against)}";
        screen.Write(input.Title, Style.Bold).Line($"  the cheapest cost at each {level}", Style.Dim).Line();
        if (points is [{ Result.Schedule: null } only])
        {
            new ResultView(screen, input.Project).Write(only.Result);
        }
        else if (points.Count > 0)
        {
            CurveView.Write(screen, input.Project, points);
        }

        screen.Flush();
    }
}
