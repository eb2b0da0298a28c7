using System.CommandLine;

return new RootCommand("A compiler for lattice QCD contractions.").Parse(args).Invoke();
