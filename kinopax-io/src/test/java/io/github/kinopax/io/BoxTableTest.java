package io.github.kinopax.io;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BoxTableTest extends FileTestBase {
    private ProblemFile among(String table) {
        write("t.csv", table);
        return read(problemAmong("t.csv"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "0.5,1,2,3,4,1200.25\n-6,7,8,9,10,11",
                "3, 4, 1200.25, .5, 1, 2,\r\n\r\n,,,,,\r\n−6, 7, 8, 9, 1e1, 11 # a remark, with commas; and more\r\n",
                "sep=;\n0,5;1;2;3;4;1.200,25\n;;;;;\n-6;7;8;9;10;11\n",
                "0,5;1;2;3;4;1\u00a0200,25\r-6;7;8;9;10;11\r",
                "0,5\t1\t2\t3\t4\t1200,25\n-6\t7\t8\t9\t10\t11\n",
                "  0.5  1 2   3 4 1200.25\n// a remark\n-6 7 8\t9 10 11\n",
                "\"0,5\",\"1\",\"2\",\"3\",\"4\",\"1200,25\"\n-6,7,8,9,10,11\n",
                "0.5,1,2,3,4,\"1,200.25\"\n-6,7,8,9,10,11\n",
                "Hall 2\n2031-04-05\n\nX Min (m),Y Min (m),Z Min (m),X Max (m),Y Max (m),Z Max (m)\n0.5,1,2,3,4,1200.25\n-6,7,8,9,10,11",
                "a,b,c,d,e,f\n0.5,1,2,3,4,1200.25\n-6,7,8,9,10,11",
                "xmin,xmax,ymin,ymax,zmin,zmax\n0.5,3,1,4,2,1200.25\n-6,9,7,10,8,11",
                "# columns: x0 x1 y0 y1 z0 z1\n0.5 3 1 4 2 1200.25\n-6 9 7 10 8 11",
                "x min\ty min\tz min\tx max\ty max\tz max\n0.5\t1\t2\t3\t4\t1200.25\n-6\t7\t8\t9\t10\t11",
                ",name,x1,y1,z1,x2,y2,z2,note\n0,wall,0.5,1,2,3,4,1200.25,\n1,\"door, left\",-6,7,8,9,10,11,new",
                ",0.5,1,2,,3,4,1200.25\n,-6,7,8,,9,10,11"
            })
    void readsATableAsPeopleSaveIt(String table) {
        assertThat(obstacles(among(table)))
                .isDeepEqualTo(new double[][] {{0.5, 1, 2, 3, 4, 1200.25, 0}, {-6, 7, 8, 9, 10, 11, 0}});
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            1,2,3,4,5                                    | 1: the row has 5 values; give 6
            1,5,2,3,4,5,6                                | 1: the row has 7 values; give 6, two opposite corners of a box in 3D, with semicolons
            1,2,x,4,5,6~1,2,3,4,5,6                      | 1: column 3 is 'x'
            1m,2m,3m,4m,5m,6m~1,2,3,4,5,6                | 1: column 1 is '1m'
            `"1,2,3,4,5,6"~1,2,3,4,5,6`                  | 1: the row has 1 value
            1,2,3,4,5,6~#N/A,2,3,4,5,6                   | 2: column 1 is '#N/A'
            `#DIV/0!,2,3,4,5,6~1,2,3,4,5,6`              | 1: column 1 is '#DIV/0!'
            1,2,3,4,5,6~####,2,3,4,5,6                   | 2: column 1 is '####'
            1,2,3,4,5,nan                                | 1: column 6 is 'nan'; give a finite number
            x1,y1,z1,x2,y2,z2,id~,2,3,4,5,6,7            | 2: column 1 is empty
            x1 y1 z1 x2 y2 z2 id~2 3 4 5 6 7             | 2: the row has 6 values; give 7
            ,1,2,3,4,5,6~0,1,2,3,4,5,6                   | 2: column 1 is '0'
            1,5;2;3;4;5;6~1.200;2;3;4;5;6                | 1: '1,5' has a comma and '1.200' on line 2 a point
            1,200 2 3 4 5 6                              | 1: the comma of '1,200' may mark decimals or thousands
            x,y,z,width,depth,height~1,2,3,4,5,6         | 1: the header calls column 4 'width'; give two opposite corners
            cx,cy,cz,sx,sy,sz~1,2,3,4,5,6                | 1: the header calls column 1 'cx'
            Dear all,~see the attachment                 | 1: no row of numbers follows
            """)
    void namesTheCauseRatherThanGuess(String table, String message) {
        assertThat(refusal(() -> among(table.replace('~', '\n')))).startsWith("t.csv:" + message);
    }

    @Test
    void anEmptyTableIsAnEmptyWorldWithAWarning() {
        ProblemFile file = among("x1,y1,z1,x2,y2,z2\n");

        assertThat(obstacles(file)).isEmpty();
        assertThat(file.warnings()).singleElement().asString().endsWith("t.csv: holds no obstacle");
    }

    @Test
    void countsLinesAcrossBuffers() {
        String rows = "1,2,3,4,5,6.5\r\n".repeat(40_000);

        assertThat(among(rows).problem().world().describe(39_999)).isEqualTo("obstacle 40000 (t.csv:40000)");
    }
}
