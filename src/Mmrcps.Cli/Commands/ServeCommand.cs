using System.CommandLine;
using Mmrcps.Cli.Errors;
using Mmrcps.Planning;
using Mmrcps.Server;
using Mmrcps.Server.Settings;

namespace Mmrcps.Cli.Commands;

/// <summary><c>mmrcps serve</c>. Each flag is a setting by another name, and the server checks its value.</summary>
internal static class ServeCommand
{
    private const string Sample =
        """{"project":{"deadline":5,"activities":[{"id":"dig","modes":[{"duration":2,"fixedCost":90}]}]}}""";

    public static Command Create()
    {
        var file = new Option<string>("--settings") { Description = "A JSON file of settings.", HelpName = "FILE" };
        (string Setting, Option Flag)[] flags =
        [
            ("Host", Text("--host", "ADDRESS", "The IP address to listen on. Default: localhost.")),
            ("GrpcPort", Text("--grpc-port", "N", "The port for gRPC. 0 picks a free one. Default: 5080.")),
            ("HttpPort", Text("--http-port", "N", "The port for JSON, the dashboard and metrics. Default: 5081.")),
            ("Workers", Text("--workers", "N", "Threads for solving. Default: the CPU limit.")),
            ("Nats:Url", Text("--nats", "URL", "A NATS broker to keep jobs in. Default: jobs live in memory.")),
            ("LogFormat", Text("--log-format", "text|json", "The form of the log on standard error. Default: text.")),
            ("AllowAnonymous", new Option<bool>("--allow-anonymous") { Description = "Let anyone in, on any host." }),
        ];

        var origins = new Option<string[]>("--allow-origin")
        {
            HelpName = "URL",
            Description = "Another site whose pages may call the server. Give it once for each.",
        };

        var command = new Command("serve", "Runs the gRPC service, its JSON API and the dashboard.") { file };
        Array.ForEach(flags, flag => command.Options.Add(flag.Flag));
        command.Options.Add(origins);
        command.SetAction((line, stop) => ServeAsync(
            line.GetValue(file),
            [
                .. from flag in flags
                   let given = line.GetResult(flag.Flag)
                   where given is { Implicit: false }
                   select Setting(flag.Setting, given.GetValueOrDefault<object>()?.ToString()),
                .. (line.GetValue(origins) ?? []).Select((origin, i) => Setting($"AllowedOrigins:flag{i}", origin)),
            ],
            stop));
        return command;
    }

    private static KeyValuePair<string, string?> Setting(string name, string? value) =>
        new($"{ServerSettings.Section}:{name}", value);

    private static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    private static async Task ServeAsync(
        string? file, IEnumerable<KeyValuePair<string, string?>> flags, CancellationToken stop)
    {
        try
        {
            var warmUp = Task.WhenAll(
                SolvePlan.WarmUpAsync(), Task.Run(() => SolvePlan.Rehearse(hasCalendars: true), stop));
            await using var host = await SchedulerHost.StartAsync(SettingsReader.Gather(file, flags));
            await warmUp;
            Greet(host);
            await host.WaitForShutdownAsync(stop);
        }
        catch (SettingsException bad)
        {
            throw new CommandException(bad.Message.Split(Environment.NewLine));
        }
    }

    private static void Greet(SchedulerHost host)
    {
        var (settings, http) = (host.Settings, host.HttpAddress.GetLeftPart(UriPartial.Authority));
        var key = settings.Authenticates ? " -H \"authorization: Bearer $KEY\"" : "";
        Console.WriteLine($"gRPC  {host.GrpcAddress.GetLeftPart(UriPartial.Authority)}");
        Console.WriteLine($"HTTP  {http}");
        Console.WriteLine($"Workers: {settings.Workers}. Authentication: {(settings.Authenticates ? "on" : "off")}.");
        Console.WriteLine($"Jobs: in {(settings.Nats.IsOn ? "NATS JetStream" : "memory, so a restart loses them")}.");
        Console.WriteLine($"Try:  curl {http}/v1/solve{key} --json '{Sample}'");
    }
}
