package io.github.kinopax.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.kinopax.api.Dynamics;
import io.github.kinopax.core.KinoPax;
import io.github.kinopax.io.QueryText;
import org.junit.jupiter.api.Test;

class QueryServiceTest {
    @Test
    void anAnswerRecordsNoOptionThatItsQueryOverruled() {
        Dynamics point = KinoPax.model("double_integrator");
        PlanOptions options = PlanOptions.defaults()
                .with("threads", "1")
                .with("max-iterations", "0")
                .with("refine", "false")
                .with("margin", "0.01")
                .with("goal-tolerance", "0.2")
                .with("start-tolerance", "0.1")
                .with("time-limit", "30");
        try (PlannerPool pool = new PlannerPool(options.builder(point), 1, 0)) {
            QueryService service = new QueryService(point, PlannerPoolTest.OPEN, options, pool);

            assertThat(service.answer(QueryText.parse("{}")).json())
                    .contains("\"margin\":0.01", "goal-tolerance", "start-tolerance", "time-limit");
            String overruling = "{\"margin\": 0, \"goal_radius\": 0.1, \"start_tolerance\": 0, \"time_limit\": 20}";
            assertThat(service.answer(QueryText.parse(overruling)).json())
                    .contains("\"options\":{\"max-iterations\":0}");
        }
    }
}
