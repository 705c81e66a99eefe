// Package benchmarks compares methods over instances and seeds.
//
// A [Campaign] runs each [Method] on each instance of a [Suite] with each seed.
// Every run is recounted by package eval and appended to a folder's runs.jsonl as
// soon as it ends, so a campaign that was killed goes on where it stopped. [Open]
// reads such a folder, [Merge] joins the folders of shards, and [Results.Analyze]
// works out the figures. Package report/campaign turns those into tables and plots.
//
// [NewMethod] enters a search of your own, and [NewCommand] a program in any language.
// docs/benchmarking.md has the protocol and the definition of each figure.
package benchmarks
