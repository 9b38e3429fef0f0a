new StepView().open(pageData());
