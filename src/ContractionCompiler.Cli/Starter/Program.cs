using ContractionCompiler;
using ContractionCompiler.Propagators;
using ContractionCompiler.Propagators.Gauge;
using ContractionCompiler.Runtime.Vectors;
using ContractionCompiler.Specs;

// One toy configuration. VectorFiles.Open reads vectors that you already have.
var gauge = new QuenchedEnsemble(new EnsembleSettings(new Lattice(4, 4, 4, 16), Beta: 2.1)).Configuration(0);
using var light = AllToAll.Solve(gauge, new PropagatorSettings(QuarkAction.Wilson, Mass: -0.8));

// The class Mesons is generated from mesons.wick.
var vectors = new Dictionary<string, IVectorSource> { ["light"] = light };
var pion = Mesons.Contractions.Contract(vectors, new Parameters()).Single(matrix => matrix.Name == "pionAtRest");

Console.WriteLine(" t  pion at rest");
for (var t = 0; t <= pion.TimeExtent / 2; t++)
{
    Console.WriteLine($"{t,2}  {pion[0, 0, t].Real:0.0000e+00}");
}
