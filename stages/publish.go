package stages

import (
	"context"
	"errors"
	"slices"

	"dtalab/datasets/export"
	"dtalab/pipeline"
	"dtalab/pipeline/outdir"
	"dtalab/stages/internal/folder"
	"dtalab/stages/internal/planning"
)

// publication has no files yet.
func (s *Study) publication(dir, command string) (outdir.Publication, error) {
	about, err := aboutOf(s.config)
	return outdir.Publication{Dir: dir, About: about, Command: command, Warn: s.warn}, err
}

// checkFolder refuses, before any work, a folder that would be refused after it.
func (s *Study) checkFolder(ctx context.Context, pub outdir.Publication) error {
	foreseen := append(tableFiles(s.config), folder.ReportPage)
	preview := func(files []outdir.File) error {
		pub.Files = files
		for _, name := range foreseen {
			if !slices.ContainsFunc(files, func(f outdir.File) bool { return f.Path == name }) {
				pub.Files = append(pub.Files, outdir.Bytes(name, nil))
			}
		}
		_, err := pub.Preview(ctx)
		return err
	}
	if preview(nil) != nil {
		// What is in the way may be a copy of the very outputs, which does no harm.
		result, err := s.Runner.Cached(s.stages)
		if err == nil {
			err = preview(outdir.FromCache(s.Runner.Cache, result.Published()))
		}
		if err != nil {
			return err
		}
	}
	return folder.CheckWritable(pub.Dir)
}

// publish also takes away the exports and traces of earlier outputs.
func (s *Study) publish(ctx context.Context, pub outdir.Publication, result *pipeline.Result) (*Outputs, error) {
	asRead := planning.AsRead(s.config.AsRead, pub.Warn)
	pub.Files = append(outdir.FromCache(s.Runner.Cache, result.Published()), asRead...)
	if asRead != nil {
		if err := folder.SetAsideEdited(ctx, pub); err != nil {
			return nil, err
		}
	}
	if _, err := pub.Publish(ctx); err != nil {
		return nil, err
	}
	o, err := Open(pub.Dir)
	if err != nil {
		return nil, err
	}
	if err := errors.Join(export.Retire(ctx, o.dir, pub.Warn), o.retireTraces(ctx, pub.Warn)); ctx.Err() != nil {
		return nil, ctx.Err()
	} else if err != nil {
		pub.Warn("exports or traces of earlier outputs may be left: " + err.Error())
	}
	return o, nil
}
