using System.Text;
using ContractionCompiler.Cli.Hosting;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using var interruption = new Interruption();
var terminal = new Terminal(Console.Out, Console.Error, interruption.Token) { DrawsBars = Terminal.CanDrawBars };
return Tool.Run(args, terminal);
