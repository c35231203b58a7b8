package stages

func planPlot(p *planner) {}
