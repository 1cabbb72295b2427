using System.CommandLine;
using Mmrcps.Cli;

var root = new RootCommand("Finds the cheapest way to deliver a project by its deadline.")
{
    SolveCommand.Create(),
    VerifyCommand.Create(),
    TradeoffCommand.Create(),
    ServeCommand.Create(),
};
return await CommandRunner.RunAsync(root, args);
