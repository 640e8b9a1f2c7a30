using System.CommandLine;

return new RootCommand("Theory and Monte Carlo for a lattice gas in a temperature gradient.").Parse(args).Invoke();
