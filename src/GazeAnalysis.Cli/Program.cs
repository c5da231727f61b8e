using GazeAnalysis.Cli;

AddressSpace.KeepWithinLimit();
HugePages.Enable();
#if !NATIVE
WarmUp.StartFor(args);
#endif
WindowsConsole.UseUnicode();
return GazeApp.Run(args, new Terminal(Console.Out, Console.Error, IsInteractive: !Console.IsErrorRedirected));
