using System.CommandLine;
using Mmrcps.Cli;
using Mmrcps.Cli.Commands;
using Mmrcps.Cli.Jobs;
using Mmrcps.Cli.Study;

var root = new RootCommand("Finds the cheapest way to deliver a project by its deadline.")
{
    SolveCommand.Create(),
    ChangesCommand.Create(),
    VerifyCommand.Create(),
    RiskCommand.Create(),
    TradeoffCommand.Create(),
    ConvertCommand.Create(),
    NewCommand.Create(),
    ChoicesCommand.Create(),
    ServeCommand.Create(),
    JobsCommand.Create(),
    ProtosCommand.Create(),
    StudyCommand.Create(),
};
return await CommandRunner.RunAsync(root, args);
