using GazeAnalysis.Cli;

HugePages.Enable();
return GazeApp.Run(args, new Terminal(Console.Out, Console.Error, IsInteractive: !Console.IsErrorRedirected));
